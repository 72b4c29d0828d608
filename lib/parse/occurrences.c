#include "parse/occurrences.h"

bool ends_occurrence(struct stepper *stepper, struct set from, uint32_t context) {
    const uint32_t idle = automaton_idle(stepper->automaton);
    const struct set before = step_backward(stepper, from, (struct set){&idle, 1, context});
    return before.count && before.at[0] != idle;
}

/* Cleans the columns before `at`, back to one between occurrences. Returns that one, and lists the
 * steps in front of those listed. */
static size_t clean_back(struct cache *cache, uint16_t *reached, size_t at, struct raw *raw,
                         size_t limit) {
    const size_t stop = at - MIN(at, limit + 1 - raw->count), end = at;
    uint32_t *steps = raw->steps;
    uint16_t state = reached[at];
    do {
        *--steps = (uint32_t)--at;
        state = reached[at] = table_step(&cache->merge, state, reached[at]);
    } while (at > stop && state && !(state & 1));
    raw->steps = steps;
    raw->count += end - at;
    return at;
}

bool clean_occurrences(struct cache *cache, uint16_t *reached, const struct piece *piece,
                       size_t limit) {
    struct raw *const raw = piece->raw;
    const uint32_t *const endings = raw->steps;
    const uint16_t in = reached[0];
    size_t left = raw->count, at = piece->length;
    *raw = (struct raw){cache->indexes + at + KERNEL_PADDING, .clean = true};
    if (at)
        reached[at] = cache_id(cache, piece->out, sets_is_inner(&cache->sets, reached[at]));
    while (at && reached[at] && reached[at = clean_back(cache, reached, at, raw, limit)] && at &&
           raw->count <= limit) {
        while (left && endings[left - 1] >= at)
            left--;
        /* The first edge may have more terminals, so the first step is listed in any case. */
        at = left ? endings[--left] + 1 : 1;
        reached[at] = table_step(&cache->merge, SET_IDLE, reached[at]);
    }
    const bool fitted = reached[at];
    reached[0] = in;
    return fitted;
}
