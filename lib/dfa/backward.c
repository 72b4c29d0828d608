#include "dfa/passes.h"

#include "dfa/lanes.h"

/* A forward state of one terminal is clean as it is. Where few states have more, only those are
 * visited, and where none has, there is no backward pass at all. */
enum { SPARSE_RATIO = 5 };

uint16_t *backward_pass(struct cache *cache, uint16_t *reached, size_t length, struct set out) {
    const uint16_t last = cache_id(cache, out, sets_is_inner(&cache->sets, reached[length]));
    if (!last)
        return NULL;
    const size_t limit = length / SPARSE_RATIO;
    size_t count = cache->hearing && length
                       ? SIZE_MAX
                       : cache->kernels->find_odd(reached, length, cache->indexes, limit);
    if (count > limit) {
        const struct run run = {&cache->merge, IDS_BACKWARD, reached + length - 1,
                                .output = cache->cleaned + length - 1, .meter = cache->meter};
        cache->cleaned[length] = last;
        return run_lanes(&run, length, last, SET_ANY) ? cache->cleaned : NULL;
    }
    reached[length] = last;
    while (count) {
        uint16_t *const column = reached + cache->indexes[--count];
        if (!(*column = table_step(&cache->merge, column[1], *column)))
            return NULL;
    }
    return reached;
}
