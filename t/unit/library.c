/* library WAY FLAGS PATTERN [QUERY [DEFINITIONS]] < TEXT
 *
 * Drives the public interface and prints what it gives: each visited match with its children, then
 * the outcome. FLAGS is a number, and an empty QUERY is none. */
#include <inttypes.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "reparse.h"

enum { TEXT_LIMIT = 4 << 20, CALLERS = 4 };

struct trial {
    const struct reparse_pattern *pattern;
    const char *query, *text;
    size_t length;
    struct reparse_error error;
    uint64_t visits, digest;
};

/* In steps shorter than most texts, so that `skip` matters. */
static void print_text(const struct reparse_match *match) {
    char part[3];
    size_t count;
    for (uint64_t done = 0; (count = reparse_text(match, done, part, sizeof part)); done += count)
        (void)fwrite(part, 1, count, stdout);
}

static void print_tree(const struct reparse_match *match, int depth) {
    struct reparse_match child;
    printf("%*s%s group %" PRIu32 " node %" PRIu32 " %" PRIu64 "-%" PRIu64 " [", 2 * depth, "",
           match->name ? match->name : "-", match->group, match->node, match->start, match->end);
    print_text(match);
    puts("]");
    for (int more = reparse_first_child(match, &child); more; more = reparse_next_sibling(&child))
        print_tree(&child, depth + 1);
}

static int print(const struct reparse_match *match, void *context) {
    (void)context;
    print_tree(match, 0);
    return 0;
}

static int stop_at_second(const struct reparse_match *match, void *context) {
    struct trial *const trial = context;
    print_tree(match, 0);
    return ++trial->visits >= 2;
}

/* Asks for what is not there. */
static int probe(const struct reparse_match *match, void *context) {
    struct reparse_match child = *match;
    char byte = '?';
    (void)context;
    while (reparse_first_child(&child, &child) || reparse_next_sibling(&child))
        print_tree(&child, 0);
    printf("ended at node %" PRIu32 "\n", child.node);
    const size_t copied = reparse_text(match, match->end - match->start, &byte, 1) +
                          reparse_text(match, UINT64_MAX, &byte, 1) +
                          reparse_text(match, 0, NULL, 0);
    printf("copied %zu %c\n", copied, byte);
    return 0;
}

/* The digest depends on the order of the visits, and on each one's span and last byte. */
static int digest(const struct reparse_match *match, void *context) {
    struct trial *const trial = context;
    uint8_t last = 0;
    (void)reparse_text(match, match->end - match->start - 1, &last, 1);
    trial->digest = (trial->digest * 31 + match->start + match->end + last) % 1000003;
    trial->visits++;
    return 0;
}

static enum reparse_code parse(struct trial *trial, unsigned threads, reparse_visitor *visitor) {
    return reparse_parse(trial->pattern, trial->text, trial->length, trial->query, threads, visitor,
                         trial, &trial->error);
}

static void *call(void *trial) {
    (void)parse(trial, 3, digest);
    return NULL;
}

static enum reparse_code parse_at_once(const struct trial *trial) {
    struct trial trials[CALLERS];
    pthread_t callers[CALLERS];
    enum reparse_code code = REPARSE_OK;
    for (size_t i = 0; i < CALLERS; i++) {
        trials[i] = *trial;
        if (pthread_create(&callers[i], NULL, call, &trials[i]))
            abort();
    }
    for (size_t i = 0; i < CALLERS; i++) {
        if (pthread_join(callers[i], NULL))
            abort();
        printf("%" PRIu64 " visits, digest %" PRIu64 "\n", trials[i].visits, trials[i].digest);
        code = code ? code : trials[i].error.code;
    }
    return code;
}

static enum reparse_code run(const char *way, struct trial *trial) {
    static char text[TEXT_LIMIT];
    if (!strcmp(way, "descriptor"))
        return reparse_parse_fd(trial->pattern, STDIN_FILENO, trial->query, 2, print, NULL,
                                &trial->error);
    trial->length = fread(text, 1, sizeof text, stdin);
    trial->text = trial->length ? text : NULL;
    if (!strcmp(way, "at-once"))
        return parse_at_once(trial);
    if (!strcmp(way, "no-error"))
        return reparse_parse(trial->pattern, text, trial->length, trial->query, 1, print, NULL,
                             NULL);
    return parse(trial, 0,
                 !strcmp(way, "recognize") ? NULL
                 : !strcmp(way, "stop")    ? stop_at_second
                 : !strcmp(way, "probe")   ? probe
                                           : print);
}

static void print_outcome(enum reparse_code code, const struct reparse_error *error) {
    printf("code %d\n", (int)code);
    if (!error->code)
        return;
    printf("error %d at %s:%" PRIu64 ":%" PRIu64 " byte %" PRIu64 " caret %u [%s]\n%s\n",
           (int)error->code, error->source, error->line, error->column, error->offset, error->caret,
           error->excerpt, error->message);
    if (error->system_error)
        printf("errno: %s\n", strerror(error->system_error));
}

int main(int argc, char **argv) {
    if (argc < 4)
        return 2;
    struct trial trial = {.query = argc > 4 && *argv[4] ? argv[4] : NULL};
    const bool careless = !strcmp(argv[1], "no-error");
    struct reparse_pattern *const pattern =
        reparse_compile(argv[3], strlen(argv[3]), (unsigned)strtoul(argv[2], NULL, 0),
                        argc > 5 ? argv[5] : NULL, careless ? NULL : &trial.error);
    trial.pattern = pattern;
    if (!pattern)
        puts("no pattern");
    print_outcome(pattern ? run(argv[1], &trial) : trial.error.code, &trial.error);
    reparse_free(pattern);
    return fflush(stdout) || ferror(stdout) ? 2 : 0;
}
