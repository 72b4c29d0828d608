/* conformance FOLDER runs the cases in FOLDER/fowler and FOLDER/posix against the regrep on PATH.
 */
#include "conformance.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

typedef bool reader(FILE *file, struct search *search);

struct tally {
    size_t passed, failed;
};

_Noreturn void die(const char *what) {
    perror(what);
    exit(2);
}

static bool check(const char *path, const struct search *search) {
    char answer[FIELD_SIZE];
    run_search(search, answer);
    if (strcmp(answer, "ERROR") != 0 && (strcmp(answer, search->spans) == 0) != search->forbidden)
        return true;
    printf("%s: %s: %s on \"%s\"\n    %s %s\n    actual   %s\n", path, search->name,
           search->pattern, search->text, search->forbidden ? "not     " : "expected",
           search->spans, answer);
    return false;
}

static void run_file(struct tally *tally, const char *path, reader *read_case) {
    struct search search = {0};
    FILE *file = fopen(path, "r");
    if (!file)
        die(path);
    while (read_case(file, &search))
        ++*(check(path, &search) ? &tally->passed : &tally->failed);
    if (ferror(file) || fclose(file) != 0)
        die(path);
}

static void run_suite(struct tally *tally, const char *folder, const char *files,
                      reader *read_case) {
    char pattern[4 * FIELD_SIZE];
    glob_t paths;
    snprintf(pattern, sizeof pattern, "%s/%s", folder, files);
    if (glob(pattern, 0, NULL, &paths) != 0) {
        fprintf(stderr, "conformance: there are no files %s\n", pattern);
        exit(2);
    }
    for (size_t i = 0; i < paths.gl_pathc; i++)
        run_file(tally, paths.gl_pathv[i], read_case);
    globfree(&paths);
}

int main(int argc, char **argv) {
    struct tally tally = {0};
    if (argc != 2) {
        fputs("usage: conformance FOLDER\n", stderr);
        return 2;
    }
    run_suite(&tally, argv[1], "fowler/*.toml", read_fowler);
    run_suite(&tally, argv[1], "posix/*.txt", read_posix);
    printf("%zu passed, %zu failed\n", tally.passed, tally.failed);
    return tally.failed > 0 || tally.passed == 0;
}
