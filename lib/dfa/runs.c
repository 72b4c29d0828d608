#include "dfa/runs.h"

bool runs_start(struct runs *runs, uint32_t count, size_t bound) {
    if (runs->holder.count < bound) {
        free(runs->holder.at);
        runs->holder.at = calloc(bound, sizeof *runs->holder.at);
        runs->holder.count = runs->holder.at ? bound : 0;
    }
    if (!runs->holder.at || !vec_reserve(&runs->states, count) ||
        !vec_reserve(&runs->entries, count) || !vec_reserve(&runs->merged, count))
        return false;
    runs->states.count = count;
    for (uint32_t i = 0; i < count; i++)
        runs->entries.at[i] = runs->merged.at[i] = i;
    return true;
}

void runs_free(struct runs *runs) {
    free(runs->states.at);
    free(runs->entries.at);
    free(runs->merged.at);
    free(runs->holder.at);
}

void runs_merge(struct runs *runs) {
    uint32_t *const holder = runs->holder.at;
    size_t kept = 0;
    for (size_t i = 0; i < runs->states.count; i++) {
        const uint32_t state = runs->states.at[i], entry = runs->entries.at[i];
        if (holder[state]) {
            runs->merged.at[entry] = holder[state] - 1;
            continue;
        }
        holder[state] = entry + 1;
        runs->states.at[kept] = state;
        runs->entries.at[kept++] = entry;
    }
    runs->states.count = kept;
    for (size_t i = 0; i < kept; i++)
        holder[runs->states.at[i]] = 0;
}

uint32_t runs_entry(struct runs *runs, uint32_t index) {
    uint32_t *const merged = runs->merged.at;
    while (merged[index] != index)
        index = merged[index] = merged[merged[index]];
    return index;
}
