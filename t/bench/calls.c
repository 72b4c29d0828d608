/* calls ACCESS-PATTERN-FILE < ACCESS-LOG: what one warm call costs, beside pcre2_jit_match, on the
 * first line of the log and on nine bytes.
 *
 * Both sides find every field's span, and must agree. They take turns, and each row has the medians
 * of one run. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "reparse.h"

enum { CALLS = 20000, ROUNDS = 21 };

struct trial {
    const char *label, *text;
    double target;
    size_t length;
    struct reparse_parser *parser;
    pcre2_code *code;
    pcre2_match_data *match;
};

static void need(bool condition, const char *what) {
    if (condition)
        return;
    (void)fprintf(stderr, "calls: %s\n", what);
    exit(1);
}

static int add_spans(const struct reparse_match *match, void *context) {
    uint64_t *const sum = context;
    struct reparse_match field;
    for (int more = reparse_first_child(match, &field); more; more = reparse_next_sibling(&field))
        *sum += 256 * field.start + field.end;
    return 0;
}

static uint64_t call_ours(const struct trial *trial) {
    struct reparse_error error;
    uint64_t sum = 0;
    for (size_t i = 0; i < CALLS; i++)
        need(
            !reparse_parser_run(trial->parser, trial->text, trial->length, add_spans, &sum, &error),
            error.message);
    return sum;
}

static uint64_t call_theirs(const struct trial *trial) {
    const PCRE2_SIZE *const spans = pcre2_get_ovector_pointer(trial->match);
    uint64_t sum = 0;
    for (size_t i = 0; i < CALLS; i++) {
        const int count = pcre2_jit_match(trial->code, (PCRE2_SPTR)trial->text, trial->length, 0, 0,
                                          trial->match, NULL);
        need(count > 1, "PCRE2 finds no fields");
        for (size_t group = 1; group < (size_t)count; group++)
            sum += 256 * spans[2 * group] + spans[2 * group + 1];
    }
    return sum;
}

static double nanoseconds(void) {
    struct timespec now;
    need(!clock_gettime(CLOCK_MONOTONIC, &now), "there is no clock");
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

static int compare(const void *a, const void *b) {
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static double median(double samples[ROUNDS]) {
    qsort(samples, ROUNDS, sizeof *samples, compare);
    return samples[ROUNDS / 2];
}

static void race(const struct trial *trial) {
    double ours[ROUNDS], theirs[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        const double start = nanoseconds();
        const uint64_t sum = call_ours(trial);
        const double middle = nanoseconds();
        need(call_theirs(trial) == sum, "the fields differ");
        theirs[round] = (nanoseconds() - middle) / CALLS;
        ours[round] = (middle - start) / CALLS;
    }
    const double ratio = median(ours) / median(theirs);
    printf("%-12s %6zu %8.1f %10.1f %6.2f  <=%g %s\n", trial->label, trial->length, median(ours),
           median(theirs), ratio, trial->target, ratio <= trial->target ? "met" : "MISSED");
}

static void measure(const char *label, const char *source, const char *text, double target) {
    int status = 0;
    PCRE2_SIZE place = 0;
    struct reparse_pattern *const pattern = reparse_compile(source, strlen(source), 0, NULL, NULL);
    struct trial trial = {
        label, text, target, strlen(text),
        .code = pcre2_compile((PCRE2_SPTR)source, PCRE2_ZERO_TERMINATED, 0, &status, &place, NULL)};
    need(pattern && (trial.parser = reparse_parser_new(pattern, NULL, 1, NULL)) && trial.code &&
             !pcre2_jit_compile(trial.code, PCRE2_JIT_COMPLETE) &&
             (trial.match = pcre2_match_data_create_from_pattern(trial.code, NULL)),
         "the pattern cannot be compiled");
    race(&trial);
    pcre2_match_data_free(trial.match);
    pcre2_code_free(trial.code);
    reparse_parser_free(trial.parser);
    reparse_free(pattern);
}

static void read_line(FILE *file, char *line, int size) {
    need(file && fgets(line, size, file), "usage: calls ACCESS-PATTERN-FILE < ACCESS-LOG");
    line[strcspn(line, "\n")] = '\0';
}

int main(int argc, char **argv) {
    char pattern[1024], line[1024];
    FILE *const file = argc == 2 ? fopen(argv[1], "r") : NULL;
    read_line(file, pattern, sizeof pattern);
    need(!fclose(file), "the pattern cannot be read");
    read_line(stdin, line, sizeof line);
    measure("access line", pattern, line, 3);
    measure("nine bytes", "(?<key>[a-z]+)=(?<value>[0-9]+)", "size=4567", 10);
    return fflush(stdout) != 0;
}
