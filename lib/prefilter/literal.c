/* Spells a literal, one distance after another. A character of several bytes puts what follows it
 * at a later distance, so there is a list of vertices for each. Where the pattern can end, or the
 * paths become too many, a bucket allows every byte from there on. */
#include "prefilter/literal.h"

#include <string.h>

#include "nfa/closure.h"
#include "text/characters.h"

enum { TERMINAL_LIMIT = 200, FEW_CODES = 128 };

struct speller {
    struct literal_bytes *literal;
    struct stepper *stepper;
    uint8_t bucket;
    size_t terminals; /* that this bucket has met */
    u32_vec firsts, fronts[LITERAL_BYTES];
};

static void allow(const struct speller *speller, size_t distance, uint32_t first, uint32_t last) {
    const uint8_t bucket = speller->bucket;
    if (distance >= LITERAL_BYTES)
        return;
    uint8_t *const buckets = speller->literal->buckets[distance];
    for (size_t byte = first; byte <= last; byte++)
        buckets[byte] |= bucket;
}

/* The codes all have one length in UTF-8. Returns a bit for that length. */
static unsigned allow_codes(const struct speller *speller, size_t distance, uint32_t first,
                            uint32_t last) {
    uint8_t low[4], high[4];
    const size_t length = utf8_encode(last, high);
    utf8_encode(first, low);
    if (last - first >= FEW_CODES) {
        for (size_t i = 0; i < length; i++)
            allow(speller, distance + i, i ? 0x80 : low[0], i ? 0xBF : high[0]);
        return 1U << length;
    }
    for (uint32_t code = first; code <= last; code++)
        for (size_t i = utf8_encode(code, low); i-- > 0;)
            allow(speller, distance + i, low[i], low[i]);
    return 1U << length;
}

static unsigned allow_range(const struct speller *speller, size_t distance, struct range range,
                            bool utf8) {
    static const uint32_t starts[] = {0x80, 0x800, 0x10000, UTF8_INVALID};
    const uint32_t single = utf8 ? 0x7F : UINT8_MAX;
    unsigned lengths = range.first <= single || range.last == UTF8_INVALID ? 1 << 1 : 0;
    allow(speller, distance, range.first, MIN(range.last, single));
    if (range.last == UTF8_INVALID)
        allow(speller, distance, 0x80, UINT8_MAX);
    for (size_t i = 0; utf8 && i + 1 < LENGTH(starts); i++)
        if (range.first < starts[i + 1] && range.last >= starts[i])
            lengths |= allow_codes(speller, distance, MAX(range.first, starts[i]),
                                   MIN(range.last, starts[i + 1] - 1));
    return lengths;
}

static bool spell_terminal(struct speller *speller, size_t distance, const struct vertex *vertex) {
    const struct automaton *const automaton = speller->stepper->automaton;
    const struct charset *const charset =
        automaton_charset(automaton, automaton->terminals.at[vertex->terminal].charset);
    const struct spelling spelling = spelling_of(automaton);
    unsigned lengths = 0;
    speller->terminals += 1 + charset->ranges.count / 8;
    for (size_t i = 0; i < charset->ranges.count; i++)
        lengths |= allow_range(speller, distance, charset->ranges.at[i], spelling.utf8);
    if (spelling.crlf && charset_has(charset, '\n')) {
        allow(speller, distance, '\r', '\r');
        allow(speller, distance + 1, '\n', '\n');
        lengths |= 1 << 2;
    }
    for (size_t length = 1; distance + length < LITERAL_BYTES; length++)
        if (lengths >> length & 1 && !vec_push(&speller->fronts[distance + length], vertex->next))
            return false;
    return true;
}

/* Lists the next terminals' vertices, unless the pattern can end first. False if memory ran out. */
static bool list_terminals(struct stepper *stepper, const u32_vec *from, u32_vec *found,
                           bool *ends) {
    struct closure closure = {stepper, .before = CONTEXT_ANY};
    found->count = 0;
    stepper_restart(stepper);
    for (size_t i = 0; i < from->count && !*ends; i++)
        for (uint32_t at = closure_first(&closure, from->at[i]); at != NONE && !*ends;
             at = closure_next(&closure)) {
            const struct vertex *const vertex = &stepper->automaton->vertices.at[at];
            *ends = (vertex->kind == VERTEX_CLOSE && !vertex->node) || vertex->node == NONE;
            if (!*ends && vertex->kind == VERTEX_TERMINAL && !vec_push(found, at))
                return false;
        }
    return true;
}

/* The bucket's first terminals are in the first front. */
static bool spell_bucket(struct speller *speller) {
    u32_vec found = {0};
    bool spelled = true, ends = false;
    speller->terminals = 0;
    for (size_t distance = 0; distance < LITERAL_BYTES; distance++) {
        spelled =
            spelled && list_terminals(speller->stepper, &speller->fronts[distance], &found, &ends);
        for (size_t i = 0; spelled && !ends && i < found.count; i++) {
            spelled = spell_terminal(speller, distance,
                                     &speller->stepper->automaton->vertices.at[found.at[i]]);
            ends = speller->terminals > TERMINAL_LIMIT;
        }
        if (ends)
            allow(speller, distance, 0, UINT8_MAX);
        speller->fronts[distance].count = 0;
    }
    free(found.at);
    return spelled;
}

bool literal_spell(struct literal_bytes *literal, struct stepper *stepper, const u32_vec *cut) {
    struct speller speller = {literal, stepper, .bucket = 0};
    bool ends = false, spelled = list_terminals(stepper, cut, &speller.firsts, &ends);
    const size_t count = speller.firsts.count, buckets = ends ? 0 : MIN(count, BUCKETS);
    memset(literal, ends, sizeof *literal);
    for (size_t bucket = 0; spelled && bucket < buckets; bucket++) {
        speller.bucket = (uint8_t)(1 << bucket);
        for (size_t i = bucket * count / buckets; spelled && i < (bucket + 1) * count / buckets;
             i++)
            spelled = vec_push(&speller.fronts[0], speller.firsts.at[i]);
        spelled = spelled && spell_bucket(&speller);
    }
    free(speller.firsts.at);
    for (size_t i = 0; i < LITERAL_BYTES; i++)
        free(speller.fronts[i].at);
    return spelled;
}
