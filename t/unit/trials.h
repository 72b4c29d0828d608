/* What the drivers of t/parser.bats share: patterns that take each route through the library, and
 * the ways to give a parser a text and to compare what comes of it. */
#ifndef UNIT_TRIALS_H
#define UNIT_TRIALS_H

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "api/parser.h"
#include "base/buffer.h"

#define PAIR "(?<key>\\w+)=(?<value>\\d+)"
#define PAIRS "a=1\nké=23\r\n"

/* The pattern accepts its sample, written once or many times, and selects something in it. */
static const struct trial {
    const char *sample;
    unsigned flags;
    const char *patterns[2], *query, *record_start;
} trials[] = {
    {PAIRS, 0, .patterns = {"(?:(?<row>" PAIR ")\\n)*"}},
    {PAIRS, 0, {"(?:(?<row>" PAIR ")\\n)*"}, .query = "row[value>5]/key"},
    {PAIRS, REPARSE_EXACT, .patterns = {"(?:" PAIR "\\r?\\n)*"}},
    {PAIRS, REPARSE_POSIX, .patterns = {"(?:(a|a=|k.)(=?\\d+)\\n)*"}},
    {PAIRS, REPARSE_ALL, .patterns = {"(?:(\\w+)=(\\d*)(\\d*)\\n)*"}},
    {PAIRS, REPARSE_LINES, .patterns = {PAIR}},
    {PAIRS, REPARSE_LINES | REPARSE_STRICT, {PAIR}, .query = "value"},
    {PAIRS, REPARSE_LINES | REPARSE_POSIX, .patterns = {"(\\w|\\w\\w)(.*?)(\\d*)"}},
    {PAIRS, REPARSE_LINES | REPARSE_ALL, {"(.*)(\\d+)"}, .query = "1|2"},
    {PAIRS, REPARSE_LINES, .patterns = {"(?<x>a)=.", "(?<x>\\w+)(?=.(?<y>\\d+)).*"}},
    {PAIRS, REPARSE_SEARCH, .patterns = {PAIR}},
    {PAIRS, REPARSE_SEARCH, .patterns = {"\\b\\w|.$"}},
    {PAIRS, REPARSE_SEARCH | REPARSE_BYTES, .patterns = {"(\\xC3)(.)|\\d$"}},
    {PAIRS, REPARSE_SEARCH | REPARSE_POSIX, .patterns = {"(\\d|\\d\\d)(\\n\\w)?"}},
    {PAIRS, REPARSE_SEARCH | REPARSE_ALL, {"(\\w*)(\\w*)="}, .query = "1"},
    {PAIRS, REPARSE_SEARCH, .patterns = {"(?<=\\w=)(\\d)(?!\\d*\\nx)"}},
    {PAIRS, REPARSE_SEARCH, .patterns = {"(?<=(\\w)=)\\d++(?=\\n(\\w+))"}},
    {PAIRS, REPARSE_SEARCH | REPARSE_PCRE, .patterns = {"\\w+=\\K(\\d+)\\R"}},
    {PAIRS, REPARSE_SEARCH | REPARSE_LITERAL | REPARSE_WORDS, .patterns = {"23", "ké"}},
    {"[1] é\r\n 😀\n[2]\n", 0, {"\\[(?<n>\\d+)](?<rest>(?s).*)"}, .record_start = "\\["},
    {"[1] é\r\n 😀\n[2]\n", REPARSE_STRICT, {"\\[(\\d)].*(\\n .)*"}, .record_start = "\\[\\d"},
    {"[1] é\r\n 😀\n[2]\n", REPARSE_STRICT, {"\\[(\\d)](?: é\\n .)?"}, .record_start = ".*](?!7)"},
    {PAIRS, REPARSE_LINES | REPARSE_STRICT, .patterns = {"(?=.*\\d$)(?>\\w+)(?<!7)=(.*)"}}};

static inline void need(bool condition, const char *what) {
    if (condition)
        return;
    printf("failed: %s\n", what);
    exit(1);
}

static inline struct reparse_pattern *trial_compile(const struct trial *trial,
                                                    struct reparse_error *error) {
    return reparse_compile_all(trial->patterns, NULL, trial->patterns[1] ? 2 : 1, trial->flags,
                               NULL, trial->record_start, error);
}

static inline struct reparse_pattern *trial_pattern(const struct trial *trial) {
    struct reparse_error error;
    struct reparse_pattern *const pattern = trial_compile(trial, &error);
    need(pattern, error.message);
    return pattern;
}

/* The sanitizers are too slow for texts of several chunks of the usual size. */
static inline size_t chunk_size(void) {
    return getenv("SANITIZED") ? 128 : CHUNK_DEFAULT;
}

static inline struct reparse_parser *
trial_parser(const struct trial *trial, const struct reparse_pattern *pattern, unsigned threads) {
    struct reparse_error error;
    struct reparse_parser *const parser =
        reparse_parser_new(pattern, trial->query, threads, &error);
    need(parser, error.message);
    parser->run.chunk = chunk_size();
    return parser;
}

/* The sample, as often as it takes to fill `length` bytes. The caller frees it. */
static inline struct buffer trial_text(const struct trial *trial, size_t length) {
    struct buffer text = {0};
    while (text.count < length && !text.failed)
        buffer_string(&text, trial->sample);
    need(!text.failed, "memory for a text");
    return text;
}

/* The digest depends on the order of the visits, and on all that each can learn of its tree. */
struct outcome {
    uint64_t visits, digest;
    uint64_t last_visit; /* unless this is 0, the visitor stops there */
    struct reparse_error error;
};

static inline void mix(struct outcome *outcome, uint64_t number) {
    outcome->digest = (outcome->digest + number + 1) * 1099511628211;
}

static inline void mix_tree(struct outcome *outcome, const struct reparse_match *match) {
    struct reparse_match child;
    uint64_t head = 0;
    mix(outcome, reparse_text(match, 0, &head, sizeof head));
    mix(outcome, head);
    mix(outcome, match->start << 32 | match->end);
    mix(outcome, (uint64_t)reparse_which(match) << 32 | match->node);
    for (int more = reparse_first_child(match, &child); more; more = reparse_next_sibling(&child))
        mix_tree(outcome, &child);
    mix(outcome, 0);
}

static inline int digest(const struct reparse_match *match, void *context) {
    struct outcome *const outcome = context;
    mix_tree(outcome, match);
    return ++outcome->visits == outcome->last_visit;
}

static inline struct outcome run_whole(struct reparse_parser *parser, const struct buffer *text) {
    struct outcome outcome = {0};
    const enum reparse_code code =
        reparse_parser_run(parser, text->at, text->count, digest, &outcome, &outcome.error);
    need(code == outcome.error.code, "a call returns its error's code");
    return outcome;
}

static inline size_t random_below(uint64_t *seed, size_t limit) {
    *seed = *seed * 6364136223846793005 + 1442695040888963407;
    return (size_t)(*seed >> 33) % limit;
}

/* In pieces of `size` bytes, or with a seed, of up to so many. It goes on after a failure. */
static inline struct outcome run_pushed(struct reparse_parser *parser, const struct buffer *text,
                                        size_t size, uint64_t *seed) {
    struct outcome outcome = {0};
    for (size_t at = 0, count; at < text->count; at += count) {
        const size_t wanted = seed ? random_below(seed, size + 1) : size;
        count = MIN(wanted, text->count - at);
        (void)reparse_parser_push(parser, text->at + at, count, digest, &outcome, NULL);
    }
    const enum reparse_code code = reparse_parser_end(parser, digest, &outcome, &outcome.error);
    need(code == outcome.error.code, "the end returns its error's code");
    return outcome;
}

static inline void print_outcome(const char *title, const struct outcome *outcome) {
    const struct reparse_error *const error = &outcome->error;
    printf("%s: %" PRIu64 " visits, digest %" PRIx64 ", code %d at byte %" PRIu64 ", %" PRIu64
           ":%" PRIu64 ": %s\n",
           title, outcome->visits, outcome->digest, (int)error->code, error->offset, error->line,
           error->column, error->message);
}

/* The text after an error may not have come yet. The excerpt needs that, and so does naming a
 * byte-order mark whose first byte is rejected. */
static inline void expect(const struct trial *trial, const struct buffer *text, const char *way,
                          const struct outcome actual, const struct outcome *expected) {
    const struct reparse_error *const a = &actual.error, *const b = &expected->error;
    if (actual.visits == expected->visits && actual.digest == expected->digest &&
        a->code == b->code && a->offset == b->offset && a->line == b->line &&
        a->column == b->column &&
        (!strcmp(a->message, b->message) || strstr(b->message, "found a byte-order mark")))
        return;
    printf("%s with flags 0x%X, on %zu bytes: ", *trial->patterns, trial->flags, text->count);
    for (size_t i = 0; i < MIN(text->count, 100); i++)
        printf("\\x%02X", text->at[i]);
    print_outcome("\nexpected", expected);
    print_outcome("actual", &actual);
    need(false, way);
}

#endif
