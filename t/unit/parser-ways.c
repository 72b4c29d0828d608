/* parser-ways short|long|threads: every way to give a parser a text has the same outcome.
 *
 * Each parser takes all the texts of its pattern, so each text also follows the outcomes of the
 * others. TEST_DIVISOR=N tries N times fewer short texts, and ORACLE_SEED picks other ones. */
#include <pthread.h>
#include <unistd.h>

#include "base/io.h"
#include "base/utf8.h"
#include "trials.h"

enum { SHORT_TEXTS = 60, LONG_CHUNKS = 5, CALLERS = 3 };

static unsigned long setting(const char *name) {
    const char *const value = getenv(name);
    return value ? MAX(strtoul(value, NULL, 10), 1) : 1;
}

/* Up to three samples with a few bytes put in or taken out, and perhaps cut short. */
static struct buffer random_text(const struct trial *trial, uint64_t *seed) {
    static const char *const extras[] = {"a",   "7", "=", "[", "\n",   "\r",       "\r\n",
                                         "\n ", "é", "€", "😀", "\xFF", "\xE2\x82", "\xEF\xBB"};
    const size_t length = strlen(trial->sample), rarity = 8U << random_below(seed, 4);
    const size_t count = random_below(seed, 4) * length;
    struct buffer text = {0};
    for (size_t at = 0; at < count && random_below(seed, 4 * rarity); at++) {
        if (!random_below(seed, rarity))
            buffer_string(&text, extras[random_below(seed, LENGTH(extras))]);
        if (random_below(seed, 2 * rarity))
            buffer_byte(&text, (uint8_t)trial->sample[at % length]);
    }
    if (text.count && !random_below(seed, 3))
        text.count--;
    need(!text.failed, "memory for a text");
    return text;
}

static void add_unit(struct buffer *text, uint32_t unit, unsigned width, bool big_endian) {
    for (unsigned i = 0; i < width; i++)
        buffer_byte(text, (uint8_t)(unit >> 8 * (big_endian ? width - 1 - i : i)));
}

/* Gives the text a byte-order mark, and units of 1, 2 or 4 bytes. What is no UTF-8 becomes half a
 * surrogate pair, which cannot be decoded. */
static void encode(struct buffer *text, unsigned width, bool big_endian) {
    struct buffer encoded = {0};
    add_unit(&encoded, width == 1 ? 0xBFBBEF : 0xFEFF, width == 1 ? 3 : width,
             big_endian && width > 1);
    for (size_t at = 0; at < text->count;) {
        const struct character next = width == 1 ? (struct character){text->at[at], 1}
                                                 : utf8_decode(text->at + at, text->count - at);
        const uint32_t code = next.code == UTF8_INVALID ? 0xD800 : next.code;
        const bool is_pair = width == 2 && code > 0xFFFF;
        if (is_pair)
            add_unit(&encoded, 0xD7C0 + (code >> 10), width, big_endian);
        add_unit(&encoded, is_pair ? 0xDC00 + (code & 0x3FF) : code, width, big_endian);
        at += next.length;
    }
    need(!encoded.failed, "memory for a text");
    free(text->at);
    *text = encoded;
}

static struct outcome run_piped(struct reparse_parser *parser, const struct buffer *text) {
    struct outcome outcome = {0};
    int ends[2];
    need(!pipe(ends) && io_write(ends[1], text->at, text->count) && !close(ends[1]), "a pipe");
    (void)reparse_parser_run_fd(parser, ends[0], digest, &outcome, &outcome.error);
    need(!close(ends[0]), "closing a pipe");
    return outcome;
}

/* Leaves the parser stopped in the middle of the text, for the next text to find. */
static void stop_early(struct reparse_parser *parser, const struct buffer *text, uint64_t visits,
                       bool pushes) {
    struct outcome outcome = {.last_visit = visits};
    if (pushes)
        (void)reparse_parser_push(parser, text->at, text->count, digest, &outcome, NULL);
    const enum reparse_code code =
        pushes ? reparse_parser_end(parser, digest, &outcome, NULL)
               : reparse_parser_run(parser, text->at, text->count, digest, &outcome, NULL);
    need(code == REPARSE_STOPPED && outcome.visits == visits, "the visitor stops the parse");
}

static void recognize(const struct trial *trial, struct reparse_parser *parser,
                      const struct buffer *text, const struct outcome *visited) {
    const struct outcome expected = {.error = visited->error};
    struct outcome outcome = {0};
    (void)reparse_parser_run(parser, text->at, text->count, NULL, NULL, &outcome.error);
    expect(trial, text, "with no visitor", outcome, &expected);
    (void)reparse_parser_push(parser, text->at, text->count, NULL, NULL, NULL);
    (void)reparse_parser_end(parser, NULL, NULL, &outcome.error);
    expect(trial, text, "pushed with no visitor", outcome, &expected);
    need(reparse_parser_run(parser, text->at, text->count, NULL, NULL, NULL) == visited->error.code,
         "with no visitor and no error");
}

/* The outcome of the plain algorithm, on a parser that has seen no other text. */
static struct outcome run_plainly(const struct trial *trial, const struct reparse_pattern *pattern,
                                  const struct buffer *text) {
    need(!setenv("REPARSE_DISABLE", "all", 1), "setenv");
    struct reparse_parser *const parser = trial_parser(trial, pattern, 1);
    need(!unsetenv("REPARSE_DISABLE"), "unsetenv");
    const struct outcome outcome = run_whole(parser, text);
    reparse_parser_free(parser);
    return outcome;
}

static void try_short(const struct trial *trial, const struct reparse_pattern *pattern,
                      uint64_t *seed, unsigned codes[]) {
    struct reparse_parser *const parser = trial_parser(trial, pattern, 2);
    for (size_t i = 0; i < SHORT_TEXTS / setting("TEST_DIVISOR"); i++) {
        struct buffer text = random_text(trial, seed);
        if (i % 2)
            encode(&text, 1U << random_below(seed, 3), random_below(seed, 2));
        if (i % 10 == 1)
            text.count = random_below(seed, text.count);
        const struct outcome whole = run_whole(parser, &text);
        struct outcome plain = run_plainly(trial, pattern, &text);
        /* Where a text breaks off, the plain algorithm may leave the last match undecided. */
        if (plain.error.code == REPARSE_BAD_INPUT && plain.visits < whole.visits)
            plain = (struct outcome){whole.visits, whole.digest, .error = plain.error};
        expect(trial, &text, "whole", whole, &plain);
        expect(trial, &text, "a byte at a time", run_pushed(parser, &text, 1, NULL), &plain);
        expect(trial, &text, "cut at random", run_pushed(parser, &text, 9, seed), &plain);
        expect(trial, &text, "in one piece", run_pushed(parser, &text, SIZE_MAX, NULL), &plain);
        expect(trial, &text, "through a pipe", run_piped(parser, &text), &plain);
        recognize(trial, parser, &text, &plain);
        if (plain.visits)
            stop_early(parser, &text, 1 + random_below(seed, plain.visits), random_below(seed, 2));
        codes[plain.error.code]++;
        free(text.at);
    }
    reparse_parser_free(parser);
}

/* The patterns take turns at UTF-16, and at a character that those with strict framings reject. */
static void try_long(const struct trial *trial, const struct reparse_pattern *pattern,
                     uint64_t *seed, unsigned codes[]) {
    const size_t number = (size_t)(trial - trials);
    struct reparse_parser *const alone = trial_parser(trial, pattern, 1);
    struct reparse_parser *const parser = trial_parser(trial, pattern, 3);
    struct buffer text = trial_text(trial, LONG_CHUNKS * chunk_size() / (number % 3 == 1 ? 2 : 1));
    if (number % 4 == 2)
        text.at[text.count - 3 * strlen(trial->sample)] = '?';
    if (number % 3 == 1)
        encode(&text, 2, number % 2);
    const struct outcome whole = run_whole(alone, &text);
    need(whole.visits, "the sample has matches");
    stop_early(parser, &text, 1 + whole.visits / 2, number % 2);
    expect(trial, &text, "in large pieces", run_pushed(parser, &text, 3 * chunk_size() + 1, NULL),
           &whole);
    expect(trial, &text, "cut at random",
           run_pushed(parser, &text, chunk_size() << number % 3, seed), &whole);
    codes[whole.error.code]++;
    free(text.at);
    reparse_parser_free(alone);
    reparse_parser_free(parser);
}

struct caller {
    const struct trial *trial;
    const struct reparse_pattern *pattern;
    const struct buffer *texts;
    struct reparse_parser *parser;
    struct outcome outcomes[2];
};

static void *call(void *argument) {
    struct caller *const caller = argument;
    caller->parser = trial_parser(caller->trial, caller->pattern, 2);
    caller->outcomes[0] = run_whole(caller->parser, &caller->texts[0]);
    caller->outcomes[1] = run_pushed(caller->parser, &caller->texts[1], SIZE_MAX, NULL);
    return NULL;
}

/* The callers share a pattern that no parser has used. Their parsers outlive them. */
static void try_threads(const struct trial *trial, const struct reparse_pattern *pattern,
                        unsigned codes[]) {
    const struct buffer texts[] = {
        trial_text(trial, 50),
        trial_text(trial, (trial - trials) % 5 ? 20 : 3 * chunk_size() + 20)};
    struct caller callers[CALLERS];
    pthread_t threads[CALLERS];
    for (size_t i = 0; i < CALLERS; i++) {
        callers[i] = (struct caller){trial, pattern, .texts = texts};
        need(!pthread_create(&threads[i], NULL, call, &callers[i]), "a thread");
    }
    for (size_t i = 0; i < CALLERS; i++)
        need(!pthread_join(threads[i], NULL), "joining a thread");
    for (size_t t = 0; t < LENGTH(texts); t++) {
        const struct outcome whole = run_whole(callers[t].parser, &texts[t]);
        for (size_t i = 0; i < CALLERS; i++)
            expect(trial, &texts[t], "beside others", callers[i].outcomes[t], &whole);
        codes[whole.error.code] += whole.visits > 0;
        free(texts[t].at);
    }
    for (size_t i = 0; i < CALLERS; i++)
        reparse_parser_free(callers[i].parser);
}

int main(int argc, char **argv) {
    unsigned codes[REPARSE_STOPPED + 1] = {0};
    uint64_t seed = setting("ORACLE_SEED");
    need(argc == 2, "usage: parser-ways short|long|threads");
    for (const struct trial *trial = trials; trial < trials + LENGTH(trials); trial++) {
        struct reparse_pattern *const pattern = trial_pattern(trial);
        if (!strcmp(argv[1], "short"))
            try_short(trial, pattern, &seed, codes);
        else if (!strcmp(argv[1], "long"))
            try_long(trial, pattern, &seed, codes);
        else
            try_threads(trial, pattern, codes);
        reparse_free(pattern);
    }
    printf("%u accepted, %u rejected, %u not decoded\n", codes[REPARSE_OK], codes[REPARSE_REJECTED],
           codes[REPARSE_BAD_INPUT]);
    return 0;
}
