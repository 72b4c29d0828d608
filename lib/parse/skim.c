#include "parse/skim.h"

#include "dfa/passes.h"
#include "nfa/expand.h"

enum {
    PROBE_DEPTH = 16,
    SKIM_MINIMUM = 64,
    GAP_MINIMUM = 256,
    STEP_ALLOWANCE = 512, /* single steps, plus one for each SKIM_RATIO bytes, before giving up */
    SKIM_RATIO = 6,
    CANDIDATE_COST = 8 /* in steps */
};

/* The bytes that can stand at one distance from the start of an occurrence. */
struct spread {
    unsigned all, any; /* their AND and their OR */
    bool uneven;       /* the character may be longer than a byte */
};

static void spread_over(struct spread *spread, uint32_t first, uint32_t last) {
    for (uint32_t byte = first; byte <= last; byte++)
        spread->all &= byte, spread->any |= byte;
}

static void spread_charset(struct spread *spread, const struct charset *charset,
                           struct spelling spelling) {
    const uint32_t single = spelling.utf8 ? 0x7F : 0xFF;
    for (size_t i = 0; i < charset->ranges.count; i++) {
        const struct range range = charset->ranges.at[i];
        spread_over(spread, range.first, MIN(range.last, single));
        if (range.last > single) {
            uint8_t low[4] = {0x80}, high[4] = {0xFF};
            if (range.last < UTF8_INVALID) {
                utf8_encode(MAX(range.first, 0x80), low);
                utf8_encode(range.last, high);
            }
            spread_over(spread, low[0], high[0]);
            spread->uneven = true;
        }
    }
    if (spelling.crlf && charset_has(charset, '\n')) {
        spread_over(spread, '\r', '\r');
        spread->uneven = true;
    }
}

/* Replaces the vertices on the stack by those after the next terminals, passing all assertions.
 * Returns their number, which is 0 if an occurrence can end here. */
static size_t advance(struct stepper *stepper, size_t depth, struct spread *spread) {
    const struct automaton *const automaton = stepper->automaton;
    size_t found = 0;
    while (depth) {
        const struct vertex *const vertex = &automaton->vertices.at[stepper->stack[--depth]];
        const uint32_t after[] = {vertex->next, vertex->other};
        if (vertex->kind == VERTEX_CLOSE && !vertex->node)
            return 0;
        if (vertex->kind == VERTEX_TERMINAL) {
            const uint32_t charset = automaton->terminals.at[vertex->terminal].charset;
            spread_charset(spread, automaton_charset(automaton, charset), spelling_of(automaton));
            stepper->result[found++] = vertex->next;
            continue;
        }
        for (size_t i = 0; i < LENGTH(after); i++)
            if (after[i] != NONE && stepper_visit(stepper, after[i]))
                stepper->stack[depth++] = after[i];
    }
    stepper_restart(stepper);
    for (size_t i = 0; i < found; i++)
        if (stepper_visit(stepper, stepper->result[i]))
            stepper->stack[depth++] = stepper->result[i];
    return depth;
}

/* Roughly how much of a text passes a test: spaces and small letters are the common bytes. */
static unsigned commonness(struct spread spread) {
    unsigned total = 0;
    for (unsigned byte = 0; byte <= UINT8_MAX; byte++)
        if ((byte | (spread.any ^ spread.all)) == spread.any)
            total += byte == ' ' ? 16 : byte >= 'a' && byte <= 'z' ? 4 : 1;
    return total;
}

static void offer(struct probe *probe, unsigned *ranks, uint8_t distance, struct spread spread) {
    size_t worst = 0;
    for (size_t i = 1; i < LENGTH(probe->byte); i++)
        worst = ranks[i] > ranks[worst] ? i : worst;
    if (commonness(spread) >= ranks[worst])
        return;
    ranks[worst] = commonness(spread);
    probe->distance[worst] = distance;
    probe->byte[worst] = (uint8_t)spread.any;
    probe->fold[worst] = (uint8_t)(spread.any ^ spread.all);
}

void skim_prepare(struct cache *cache) {
    enum { USELESS = 128 };
    struct stepper *const stepper = &cache->stepper;
    unsigned ranks[] = {USELESS, USELESS, USELESS};
    cache->probe = (struct probe){.byte = {0xFF, 0xFF, 0xFF}, .fold = {0xFF, 0xFF, 0xFF}};
    if (cache->automaton->settings.framing != FRAMING_SEARCH)
        return;
    stepper_restart(stepper);
    stepper->stack[0] = VERTEX_FIRST;
    size_t depth = 1;
    for (unsigned distance = 0; distance < PROBE_DEPTH; distance++) {
        struct spread spread = {UINT8_MAX, 0, false};
        if (!(depth = advance(stepper, depth, &spread)))
            break;
        offer(&cache->probe, ranks, (uint8_t)distance, spread);
        if (spread.uneven)
            break;
    }
    cache->skims = ranks[0] < USELESS;
}

uint16_t skim_guess(struct cache *cache, bool for_lane) {
    const struct automaton *const automaton = cache->automaton;
    const uint32_t idle = automaton_idle(automaton);
    const bool long_list =
        automaton->settings.framing == FRAMING_SEARCH && automaton->has_wide_unions;
    return long_list || (cache->skims && !for_lane)
               ? cache_id(cache, (struct set){&idle, 1, 0}, false)
               : SET_ANY;
}

static bool is_idle(const struct cache *cache, uint16_t state) {
    if (state & 1)
        return false;
    const struct set set = sets_get(&cache->sets, state);
    return set.count == 1 && set.at[0] == automaton_idle(cache->automaton);
}

static bool has_one_context(const struct alphabet *alphabet) {
    for (uint32_t class = 0; class < alphabet->class_count; class ++)
        if (alphabet->contexts[class])
            return false;
    return true;
}

/* A gap that cannot be noted is merely scanned. */
static size_t leap(struct cache *cache, const uint8_t *text, size_t length, size_t at,
                   size_t candidate, uint16_t *reached) {
    /* The character before is run too, since it is the occurrence's context. */
    const size_t resume = MAX(at, character_start(cache->spelling, text, length, candidate - 1));
    cache->kernels->fill(reached + at + 1, resume - at, reached[at]);
    if (resume - at >= GAP_MINIMUM)
        (void)vec_push(&cache->gaps, (struct gap){reached + at + 1, reached + resume + 1});
    return resume;
}

/* Steps over at least one character, and on through plain ASCII that the table knows, up to `stop`
 * or until the run is idle. Returns where it stopped. */
static size_t step_along(struct cache *cache, const uint8_t *text, size_t length, size_t at,
                         size_t stop, uint16_t *reached) {
    const struct character character = character_at(cache->spelling, text + at, length - at);
    size_t state = forward_character(cache, character, reached + at), busy = SET_UNKNOWN;
    const struct table table = {.rows = cache->forward.rows};
    for (at += character.length; at < stop && state && byte_is_plain(text[at]);) {
        if (state != busy && is_idle(cache, (uint16_t)state))
            break;
        busy = state;
        if ((state = table_peek(TABLE_KEYED, &table, state, text[at])))
            reached[++at] = (uint16_t)state;
    }
    return at;
}

size_t skim(struct cache *cache, const uint8_t *text, size_t length, bool sketch,
            uint16_t *reached) {
    cache->gaps.count = 0;
    if (!cache->skims || length < SKIM_MINIMUM ||
        !(sketch || (has_one_context(&cache->automaton->alphabet) &&
                     bytes_are_characters(cache->spelling, cache->kernels->survey(text, length)))))
        return 0;
    /* A probe this near the end would look past it, so there every place is a candidate. */
    const size_t horizon = length - PROBE_DEPTH;
    size_t at = 0, steps = 0;
    for (size_t candidate = 0;
         at < length && reached[at] && steps <= STEP_ALLOWANCE + at / SKIM_RATIO;) {
        if (at > candidate && at < horizon && is_idle(cache, reached[at])) {
            candidate = at + cache->kernels->find_probe(text + at, horizon - at, &cache->probe);
            at = leap(cache, text, length, at, candidate, reached);
            steps += CANDIDATE_COST;
        }
        const size_t from = at;
        at = step_along(cache, text, length, at, MIN(length, at + STEP_ALLOWANCE), reached);
        steps += at - from;
    }
    return at;
}

size_t skim_find_loud(struct cache *cache, const uint16_t *reached, size_t length, size_t limit) {
    const uint16_t *const columns = reached + 1;
    size_t count = 0;
    for (size_t i = 0, from = 0; from < length && count <= limit; i++) {
        const bool more = i < cache->gaps.count;
        if (more && cache->gaps.at[i].from < columns + from)
            continue;
        const size_t to = more ? MIN((size_t)(cache->gaps.at[i].from - columns), length) : length;
        const size_t found = cache->kernels->find_odd(columns + from, to - from,
                                                      cache->indexes + count, limit - count);
        for (size_t k = 0; from && k < found; k++)
            cache->indexes[count + k] += (uint32_t)from;
        count += found;
        from = more ? (size_t)(cache->gaps.at[i].to - columns) : length;
    }
    return count;
}

void skim_overwritten(struct cache *cache, const uint16_t *end) {
    for (size_t i = 0; i < cache->gaps.count && cache->gaps.at[i].from < end; i++)
        cache->gaps.at[i].from = MIN(end, cache->gaps.at[i].to);
}
