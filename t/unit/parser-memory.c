/* parser-memory warm|failures: what the public functions do with memory.
 *
 * It prints how many allocations the warm calls made, or how many failures were reported.
 *
 * The linker sends the library's allocations here. Unlike a preloaded library, that needs no new
 * process for each failure, and works under the sanitizers, which then find what a failure leaks.
 * TEST_DIVISOR=N tries only one failure in N. */
#include <errno.h>
#include <stdatomic.h>
#include <unistd.h>

#include "trials.h"

static atomic_size_t allocations, failing; /* both count from 1 */

static bool fails(void) {
    if (++allocations != failing)
        return false;
    errno = ENOMEM;
    return true;
}

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define WRAP(name, parameters, arguments)                                                          \
    void *__real_##name parameters;                                                                \
    void *__wrap_##name parameters;                                                                \
    void *__wrap_##name parameters {                                                               \
        return fails() ? NULL : __real_##name arguments;                                           \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(realloc, (void *old, size_t size), (old, size))
WRAP(strdup, (const char *string), (string))
WRAP(strndup, (const char *string, size_t size), (string, size))

/* In a system call of its own, by which a trace can be divided. */
static void announce(const char *line) {
    need(write(STDERR_FILENO, line, strlen(line)) > 0, "announcing");
}

/* The sample, a damaged text and an empty one, and the sample with no visitor. */
static void call_short(struct reparse_parser *parser, const struct buffer *text) {
    struct outcome outcome = run_whole(parser, text);
    need(!outcome.error.code && outcome.visits, "the sample has matches");
    (void)reparse_parser_run(parser, "?=\n", 3, digest, &outcome, &outcome.error);
    (void)reparse_parser_run(parser, NULL, 0, digest, &outcome, NULL);
    need(!reparse_parser_run(parser, text->at, text->count, NULL, NULL, NULL), "recognizing");
}

/* The POSIX tree and all readings have no path for short texts. */
static size_t count_warm(const struct trial *trial) {
    if (trial->flags & (REPARSE_POSIX | REPARSE_ALL))
        return 0;
    struct reparse_pattern *const pattern = trial_pattern(trial);
    struct reparse_parser *const parser = trial_parser(trial, pattern, 2);
    const struct buffer text = trial_text(trial, 4096);
    call_short(parser, &text);
    call_short(parser, &text);
    announce("warm\n");
    allocations = 0;
    call_short(parser, &text);
    const size_t count = allocations;
    announce("done\n");
    free(text.at);
    reparse_parser_free(parser);
    reparse_free(pattern);
    return count;
}

static struct outcome run_way(struct reparse_parser *parser, const struct buffer *text,
                              bool pushes) {
    const size_t size = text->count < chunk_size() ? 5 : SIZE_MAX;
    return pushes ? run_pushed(parser, text, size, NULL) : run_whole(parser, text);
}

/* Makes the next allocation in turn fail. False once the latest attempt made too few for that. */
static bool arm(size_t *number, size_t made) {
    const char *const divisor = getenv("TEST_DIVISOR");
    if (made < *number)
        return false;
    *number += *number && divisor ? strtoul(divisor, NULL, 10) | 1 : 1;
    allocations = 0;
    failing = *number;
    return true;
}

static size_t fail_compiling(const struct trial *trial, const struct buffer *text,
                             const struct outcome *right) {
    size_t failures = 0;
    for (size_t number = 0, made = 0; arm(&number, made);) {
        struct reparse_error error;
        struct reparse_pattern *const pattern = trial_compile(trial, &error);
        made = allocations;
        failing = 0;
        need(error.code == (pattern ? REPARSE_OK : REPARSE_NO_MEMORY), error.message);
        failures += !pattern;
        if (!pattern)
            continue;
        struct reparse_parser *const parser = trial_parser(trial, pattern, 1);
        expect(trial, text, "compiled while short of memory", run_whole(parser, text), right);
        reparse_parser_free(parser);
        reparse_free(pattern);
    }
    return failures;
}

/* The outcome is right or says that memory ran out, and the parser then serves as a new one. */
static size_t fail_parsing(const struct trial *trial, const struct reparse_pattern *pattern,
                           const struct buffer *text, bool pushes) {
    struct reparse_parser *parser = trial_parser(trial, pattern, 1);
    const struct outcome right = run_whole(parser, text);
    size_t failures = 0;
    reparse_parser_free(parser);
    for (size_t number = 0, made = 0; arm(&number, made);) {
        struct outcome outcome = {0};
        if ((parser = reparse_parser_new(pattern, trial->query, 2, &outcome.error))) {
            parser->run.chunk = chunk_size();
            outcome = run_way(parser, text, pushes);
        }
        made = allocations;
        failing = 0;
        if (outcome.error.code == REPARSE_NO_MEMORY)
            failures++;
        else
            expect(trial, text, "short of memory", outcome, &right);
        if (parser)
            expect(trial, text, "after a failure", run_way(parser, text, number % 2), &right);
        reparse_parser_free(parser);
    }
    return failures;
}

static size_t count_failures(const struct trial *trial) {
    static uint8_t utf16[] = "\xFF\xFE"
                             "a\0=\0"
                             "1\0\n\0?\0";
    struct reparse_pattern *const pattern = trial_pattern(trial);
    struct reparse_parser *const parser = trial_parser(trial, pattern, 1);
    const struct buffer text = trial_text(trial, 20), marked = {utf16, .count = sizeof utf16 - 1};
    const struct outcome right = run_whole(parser, &text);
    const size_t compiling = fail_compiling(trial, &text, &right);
    const size_t whole = fail_parsing(trial, pattern, &text, false);
    const size_t pushed = fail_parsing(trial, pattern, &text, true);
    const size_t converted = fail_parsing(trial, pattern, &marked, (trial - trials) % 2 == 0);
    need(compiling && whole && pushed && converted, "allocations fail");
    free(text.at);
    reparse_parser_free(parser);
    reparse_free(pattern);
    return compiling + whole + pushed + converted;
}

/* A text of several chunks, with few matches, has threads allocate for themselves. */
static size_t count_failures_in_threads(void) {
    const struct trial trial = {"some words that hold nothing to be found, and then a pair: k=1\n",
                                REPARSE_SEARCH, .patterns = {"k=(\\d)"}};
    struct reparse_pattern *const pattern = trial_pattern(&trial);
    const struct buffer text = trial_text(&trial, 3 * chunk_size() + 1);
    const size_t failures = fail_parsing(&trial, pattern, &text, true);
    need(failures, "allocations fail");
    free(text.at);
    reparse_free(pattern);
    return failures;
}

int main(int argc, char **argv) {
    need(argc == 2, "usage: parser-memory warm|failures");
    const bool warm = !strcmp(argv[1], "warm");
    size_t total = warm ? 0 : count_failures_in_threads();
    for (const struct trial *trial = trials; trial < trials + LENGTH(trials); trial++)
        total += warm ? count_warm(trial) : count_failures(trial);
    printf("%zu\n", total);
    return 0;
}
