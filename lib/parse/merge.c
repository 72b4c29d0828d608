#include "parse/merge.h"

#include "dfa/lanes.h"

/* A forward state of one terminal is clean as it is. Where few states have more, only those are
 * visited, and where none has, there is nothing to do. */
uint16_t *merge_columns(struct cache *cache, uint16_t *reached, size_t length, struct set out) {
    struct set_dfa *const dfa = &cache->dfa;
    const uint16_t last = set_dfa_id(dfa, out, sets_is_inner(&dfa->sets, reached[length]));
    if (!last)
        return NULL;
    const size_t limit = strategy_sparse_merge_limit(&cache->strategy, length);
    size_t count = limit ? cache->strategy.run->kernels->find_flagged(reached, length, FLAGS_FIRST,
                                                                      cache->indexes, limit)
                         : length;
    if (count > limit) {
        const struct pass pass = {&dfa->merge, IDS_BACKWARD, reached + length - 1,
                                  cache->cleaned + length - 1, .strategy = &cache->strategy};
        cache->cleaned[length] = last;
        return lanes_run(&pass, length, last, STATE_ANY) ? cache->cleaned : NULL;
    }
    strategy_took(&cache->strategy, PATH_SPARSE_MERGE, length);
    reached[length] = last;
    while (count) {
        uint16_t *const column = reached + cache->indexes[--count];
        if (!(*column = table_step(&dfa->merge, column[1], *column)))
            return NULL;
    }
    return reached;
}

bool merge_start_runs(struct cache *cache, uint16_t state) {
    struct set_dfa *const dfa = &cache->dfa;
    const uint32_t count = sets_get(&dfa->sets, state).count;
    const bool inner = sets_is_inner(&dfa->sets, state);
    if (!runs_start(&cache->runs, count, ID_COUNT))
        return lazy_dfa_fail(&dfa->sets.dfa);
    for (uint32_t i = 0; i < count; i++) {
        /* Fetched each time, because the store moves as it grows. */
        const struct set all = sets_get(&dfa->sets, state);
        if (!(cache->runs.states.at[i] =
                  set_dfa_id(dfa, (struct set){all.at + i, 1, all.context}, inner)))
            return false;
    }
    return true;
}

bool merge_converge(struct cache *cache, const uint16_t *reached, size_t *at, size_t stop) {
    struct runs *const runs = &cache->runs;
    while (runs->states.count > 1 && *at > stop) {
        const uint16_t column = reached[--*at];
        bool moved = false;
        for (size_t i = 0; i < runs->states.count; i++) {
            const uint16_t state =
                table_step(&cache->dfa.merge, (uint16_t)runs->states.at[i], column);
            if (!state)
                return false;
            moved |= state != runs->states.at[i];
            runs->states.at[i] = state;
        }
        if (moved)
            runs_merge(runs);
        /* A column that moves no run does not do so when it repeats. */
        size_t before = *at;
        while (!moved && before > stop && reached[before - 1] == column)
            before--;
        *at = before;
    }
    return true;
}
