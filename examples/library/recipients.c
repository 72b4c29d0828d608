/* recipients PATTERN-FILE < MAIL: prints every group named To in every record.
 *
 *     cc recipients.c $(pkg-config --cflags --libs reparse) -o recipients
 */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include <reparse.h>

static int print_text(const struct reparse_match *match) {
    char part[256];
    size_t count;
    for (uint64_t done = 0; (count = reparse_text(match, done, part, sizeof part)); done += count)
        if (fwrite(part, 1, count, stdout) != count)
            return 1;
    return putchar('\n') == EOF;
}

/* The query "To" would select these directly. This shows how to walk a tree. */
static int print_recipients(const struct reparse_match *match, void *context) {
    if (match->name && strcmp(match->name, "To") == 0)
        return print_text(match);
    struct reparse_match child;
    for (int more = reparse_first_child(match, &child); more; more = reparse_next_sibling(&child))
        if (print_recipients(&child, context))
            return 1;
    return 0;
}

static int complain(const char *file, const struct reparse_error *error) {
    (void)fprintf(stderr, "%s:%" PRIu64 ":%" PRIu64 ": %s\n", file, error->line, error->column,
                  error->message);
    return error->code == REPARSE_REJECTED ? 1 : 2;
}

int main(int argc, char **argv) {
    static char source[1 << 16];
    FILE *const file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    const size_t length = file ? fread(source, 1, sizeof source, file) : 0;
    const int whole = file && feof(file);
    if ((file && fclose(file)) || !whole) {
        (void)fputs("usage: recipients PATTERN-FILE < MAIL\n", stderr);
        return 2;
    }

    struct reparse_error error;
    struct reparse_pattern *const pattern = reparse_compile(source, length, 0, NULL, &error);
    if (!pattern)
        return complain(argv[1], &error);
    const enum reparse_code code =
        reparse_parse_fd(pattern, 0, NULL, 0, print_recipients, NULL, &error);
    reparse_free(pattern);
    if (code != REPARSE_OK)
        return complain("(standard input)", &error);
    return fflush(stdout) ? 2 : 0;
}
