#include "dfa/converge.h"

bool runs_start(struct cache *cache, uint16_t state) {
    struct runs *const runs = &cache->runs;
    const uint32_t count = sets_get(&cache->sets, state).count;
    const bool inner = sets_is_inner(&cache->sets, state);
    if ((!runs->holder && !(runs->holder = calloc(ID_COUNT, sizeof *runs->holder))) ||
        !vec_reserve(&runs->states, count) || !vec_reserve(&runs->entries, count) ||
        !vec_reserve(&runs->merged, count)) {
        cache->sets.ids.out_of_memory = true;
        return false;
    }
    runs->states.count = count;
    for (uint32_t i = 0; i < count; i++) {
        /* Fetched each time, because the store moves as it grows. */
        const struct set all = sets_get(&cache->sets, state);
        runs->entries.at[i] = runs->merged.at[i] = i;
        if (!(runs->states.at[i] =
                  cache_id(cache, (struct set){all.at + i, 1, all.context}, inner)))
            return false;
    }
    return true;
}

void runs_merge(struct runs *runs) {
    size_t kept = 0;
    for (size_t i = 0; i < runs->states.count; i++) {
        const uint32_t state = runs->states.at[i], entry = runs->entries.at[i];
        if (runs->holder[state]) {
            runs->merged.at[entry] = runs->holder[state] - 1;
            continue;
        }
        runs->holder[state] = entry + 1;
        runs->states.at[kept] = state;
        runs->entries.at[kept++] = entry;
    }
    runs->states.count = kept;
    for (size_t i = 0; i < kept; i++)
        runs->holder[runs->states.at[i]] = 0;
}

bool runs_converge(struct cache *cache, const uint16_t *reached, size_t *at, size_t stop) {
    struct runs *const runs = &cache->runs;
    while (runs->states.count > 1 && *at > stop) {
        const uint16_t column = reached[--*at];
        bool moved = false;
        for (size_t i = 0; i < runs->states.count; i++) {
            const uint16_t state = table_step(&cache->merge, (uint16_t)runs->states.at[i], column);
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

uint32_t runs_entry(struct runs *runs, uint32_t index) {
    uint32_t *const merged = runs->merged.at;
    while (merged[index] != index)
        index = merged[index] = merged[merged[index]];
    return index;
}
