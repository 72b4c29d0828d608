/* against-pcre2 SEED COUNT
 *
 * Searches random texts for random patterns with nested look-around, atomic groups, possessive
 * repetitions and \K, and compares each occurrence and the last match of each group with PCRE2's.
 * PCRE2 is loaded at run time, so that nothing needs it to build; without it the status is 77. */
#include <dlfcn.h>
#include <inttypes.h>
#include <stdio.h>

#include "base/buffer.h"
#include "base/vec.h"
#include "reparse.h"

enum { GROUP_LIMIT = 64, TEXTS = 6, FAILURE_LIMIT = 5, ABSENT = 77 };

/* MULTILINE, NO_AUTO_POSSESS, NO_START_OPTIMIZE and ALT_CIRCUMFLEX; then NOTEMPTY. */
enum { COMPILE_OPTIONS = 0x400 | 0x4000 | 0x10000 | 0x200000, MATCH_OPTIONS = 4, NO_MATCH = -1 };

struct pcre2 {
    void *(*compile)(const uint8_t *, size_t, uint32_t, int *, size_t *, void *);
    void *(*data_new)(uint32_t, void *);
    int (*match)(const void *, const uint8_t *, size_t, size_t, uint32_t, void *, void *);
    size_t *(*spans)(void *);
    void (*code_free)(void *), (*data_free)(void *);
    void *data;
};

static bool load(void *library, const char *name, void *function) {
    void *const symbol = library ? dlsym(library, name) : NULL;
    memcpy(function, (const void *)&symbol, sizeof symbol);
    return symbol;
}

static bool pcre2_open(struct pcre2 *pcre2) {
    void *const library = dlopen("libpcre2-8.so.0", RTLD_NOW);
    return load(library, "pcre2_compile_8", (void *)&pcre2->compile) &&
           load(library, "pcre2_match_data_create_8", (void *)&pcre2->data_new) &&
           load(library, "pcre2_match_8", (void *)&pcre2->match) &&
           load(library, "pcre2_get_ovector_pointer_8", (void *)&pcre2->spans) &&
           load(library, "pcre2_code_free_8", (void *)&pcre2->code_free) &&
           load(library, "pcre2_match_data_free_8", (void *)&pcre2->data_free) &&
           (pcre2->data = pcre2->data_new(GROUP_LIMIT, NULL));
}

struct maker {
    uint64_t dice;
    struct buffer out;
    unsigned groups;
    bool keeps;
};

/* SplitMix64. */
static unsigned below(struct maker *maker, size_t bound) {
    uint64_t x = maker->dice += UINT64_C(0x9E3779B97F4A7C15);
    x = (x ^ x >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    x = (x ^ x >> 27) * UINT64_C(0x94D049BB133111EB);
    return (unsigned)((x ^ x >> 31) % bound);
}

enum place { OUTSIDE, IN_ATOMIC, IN_LOOK };

/* These append an expression, and return whether it can be empty. */
static bool add_expression(struct maker *maker, unsigned size, enum place place);

static bool add_terminal(struct maker *maker) {
    static const char *const terminals[] = {"a", "a", "b", "b", "c", "[ab]", "[^a]", ".", "\\n"};
    buffer_string(&maker->out, terminals[below(maker, LENGTH(terminals))]);
    return false;
}

static bool add_leaf(struct maker *maker, enum place place) {
    static const char *const empty[] = {"^", "$", "\\b", "\\B", "\\A", "\\z", "(?:)"};
    if (below(maker, 8))
        return add_terminal(maker);
    const bool keeps = maker->keeps && place != IN_LOOK && below(maker, 3);
    buffer_string(&maker->out, keeps ? "\\K" : empty[below(maker, LENGTH(empty))]);
    return true;
}

static void open_group(struct maker *maker) {
    const bool captures = maker->groups + 1 < GROUP_LIMIT && !below(maker, 2);
    maker->groups += captures;
    buffer_string(&maker->out, captures ? "(" : "(?:");
}

/* Outside look-around and atomic groups, a loop over the empty string follows RE2, not Perl. */
static bool add_repetition(struct maker *maker, unsigned size, enum place place) {
    static const char *const bounds[] = {"?", "{0,2}", "{1,2}", "{2}", "*", "*", "+", "+", "{2,}"};
    static const char *const manners[] = {"", "", "?", "+", "+"};
    const char *const manner = manners[below(maker, LENGTH(manners))];
    if (*manner == '+' && place == OUTSIDE)
        place = IN_ATOMIC;
    open_group(maker);
    const bool empty = add_expression(maker, size - 1, place);
    const char *const bound = bounds[below(maker, empty && place == OUTSIDE ? 4 : LENGTH(bounds))];
    buffer_format(&maker->out, ")%s%s", bound, manner);
    return empty || strchr("?*", *bound) || bound[1] == '0';
}

static bool add_scope(struct maker *maker, unsigned size, enum place place);

/* PCRE2 wants a fixed length for each alternative of a look-behind. */
static void add_fixed(struct maker *maker, unsigned size) {
    for (unsigned count = 1 + below(maker, 3); count > 0; count--) {
        open_group(maker);
        add_terminal(maker);
        buffer_byte(&maker->out, ')');
        if (size > 2 && !below(maker, 3)) {
            buffer_string(&maker->out, below(maker, 2) ? "(?=" : "(?!");
            add_scope(maker, size - 1, IN_LOOK);
            buffer_byte(&maker->out, ')');
        }
    }
}

static bool add_scope(struct maker *maker, unsigned size, enum place place) {
    static const char *const openings[] = {"(?>", "(?>", "(?=", "(?!", "(?<=", "(?<!"};
    const char *const opening = openings[below(maker, LENGTH(openings))];
    const bool atomic = opening[2] == '>';
    bool empty = true;
    buffer_string(&maker->out, opening);
    if (opening[2] != '<')
        empty = add_expression(maker, size - 1, atomic && place != IN_LOOK ? IN_ATOMIC : IN_LOOK);
    for (unsigned count = opening[2] == '<' ? 1 + below(maker, 2) : 0; count > 0; count--) {
        add_fixed(maker, size / 2);
        buffer_string(&maker->out, count > 1 ? "|" : "");
    }
    buffer_byte(&maker->out, ')');
    return empty || !atomic;
}

static bool add_expression(struct maker *maker, unsigned size, enum place place) {
    const unsigned roll = below(maker, 10);
    if (size < 2)
        return add_leaf(maker, place);
    if (roll < 2 || (size == 2 && roll < 8))
        return add_repetition(maker, size, place);
    if (roll < 4 || size == 2)
        return add_scope(maker, size, place);
    const bool unites = roll < 6;
    const unsigned share = 1 + below(maker, size - 2);
    if (unites)
        open_group(maker);
    const bool first = add_expression(maker, share, place);
    buffer_string(&maker->out, unites ? "|" : "");
    const bool second = add_expression(maker, size - 1 - share, place);
    buffer_string(&maker->out, unites ? ")" : "");
    return unites ? first || second : first && second;
}

/* PCRE2 skips an occurrence that \K leaves empty, so such a pattern ends in a terminal. */
static void make_pattern(struct maker *maker) {
    maker->keeps = !below(maker, 4);
    do {
        maker->out.count = maker->groups = 0;
        add_expression(maker, 4 + below(maker, 14), OUTSIDE);
        if (maker->keeps || !below(maker, 3))
            add_terminal(maker);
    } while (!strstr(buffer_text(&maker->out), "(?=") && !strstr(buffer_text(&maker->out), "(?!") &&
             !strstr(buffer_text(&maker->out), "(?<") && !strstr(buffer_text(&maker->out), "(?>"));
}

static void print_spans(struct buffer *out, const size_t *spans, unsigned count) {
    for (size_t i = 0; i < count; i++)
        if (spans[2 * i] != SIZE_MAX)
            buffer_format(out, " %zu:%zu-%zu", i, spans[2 * i], spans[2 * i + 1]);
    buffer_byte(out, ';');
}

/* False if PCRE2 gave up. */
static bool expect(const struct pcre2 *pcre2, const void *code, const struct buffer *text,
                   struct buffer *out) {
    const size_t *const spans = pcre2->spans(pcre2->data);
    for (size_t from = 0;; from = spans[1]) {
        const int count =
            pcre2->match(code, text->at, text->count, from, MATCH_OPTIONS, pcre2->data, NULL);
        if (count <= 0)
            return count == NO_MATCH;
        print_spans(out, spans, (unsigned)count);
    }
}

static void note_groups(const struct reparse_match *match, size_t *spans) {
    struct reparse_match child;
    spans[2 * (size_t)match->group] = (size_t)match->start;
    spans[2 * (size_t)match->group + 1] = (size_t)match->end;
    for (int more = reparse_first_child(match, &child); more; more = reparse_next_sibling(&child))
        note_groups(&child, spans);
}

static int visit(const struct reparse_match *match, void *out) {
    size_t spans[2 * GROUP_LIMIT];
    memset(spans, 0xFF, sizeof spans);
    note_groups(match, spans);
    print_spans(out, spans, GROUP_LIMIT);
    return 0;
}

struct tally {
    unsigned patterns, found, refused, failed;
};

static bool compare(const struct pcre2 *pcre2, const void *code,
                    const struct reparse_pattern *pattern, struct maker *maker,
                    struct tally *tally) {
    struct buffer text = {0}, expected = {0}, actual = {0};
    for (unsigned length = 1 + below(maker, 24); length > 0; length--)
        buffer_byte(&text, (uint8_t) "aaaabbbc \n"[below(maker, 10)]);
    const bool same =
        !expect(pcre2, code, &text, &expected) ||
        (reparse_parse(pattern, text.at, text.count, NULL, 1, visit, &actual, NULL) == REPARSE_OK &&
         !strcmp(buffer_text(&expected), buffer_text(&actual)));
    tally->found += actual.count > 0;
    if (!same)
        printf("%s in \"%s\"\nexpected%s\nactual  %s\n", buffer_text(&maker->out),
               buffer_text(&text), buffer_text(&expected), buffer_text(&actual));
    free(text.at);
    free(expected.at);
    free(actual.at);
    return same;
}

static void try_seed(const struct pcre2 *pcre2, uint64_t seed, struct tally *tally) {
    struct maker maker = {.dice = seed};
    struct reparse_error error = {0};
    int number;
    size_t offset;
    make_pattern(&maker);
    void *const code =
        pcre2->compile(maker.out.at, maker.out.count, COMPILE_OPTIONS, &number, &offset, NULL);
    struct reparse_pattern *const pattern =
        reparse_compile(buffer_text(&maker.out), maker.out.count, REPARSE_SEARCH, NULL, &error);
    bool same = pattern || error.code == REPARSE_LIMIT;
    for (int i = 0; code && pattern && same && i < TEXTS; i++)
        same = compare(pcre2, code, pattern, &maker, tally);
    if (!same)
        printf("seed %" PRIu64 " fails: %s %s\n", seed, buffer_text(&maker.out), error.message);
    tally->patterns += code && pattern;
    tally->refused += !pattern;
    tally->failed += !same;
    reparse_free(pattern);
    pcre2->code_free(code);
    free(maker.out.at);
}

int main(int argc, char **argv) {
    struct pcre2 pcre2;
    struct tally tally = {0};
    if (argc != 3)
        return 2;
    if (!pcre2_open(&pcre2))
        return ABSENT;
    const uint64_t seed = strtoull(argv[1], NULL, 10), count = strtoull(argv[2], NULL, 10);
    for (uint64_t i = 0; i < count && tally.failed < FAILURE_LIMIT; i++)
        try_seed(&pcre2, seed + i, &tally);
    pcre2.data_free(pcre2.data);
    printf("%u patterns, %u texts with occurrences, %u refused, %u failed\n", tally.patterns,
           tally.found, tally.refused, tally.failed);
    return tally.failed > 0;
}
