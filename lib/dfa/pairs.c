#include "dfa/pairs.h"

#include <stdlib.h>
#include <string.h>

/* Only the pages that are used take memory. */
enum { ENTRY_LIMIT = 1 << 20 };

/* A state gets its row when lanes first meet it, and most are never met again after a guess. */
enum { UNUSED_RATIO = 3 };

bool pairs_ready(struct pairs *pairs, size_t classes, size_t states) {
    if (states >= UNUSED_RATIO * (ENTRY_LIMIT / (classes * classes)) ||
        pairs->used + classes * classes > ENTRY_LIMIT)
        return false;
    if (!pairs->entries || !pairs->rows) {
        pairs_free(pairs);
        *pairs =
            (struct pairs){calloc(ENTRY_LIMIT, sizeof(uint64_t)),
                           calloc(UINT16_MAX + 1, sizeof(uint32_t)), classes, classes * classes};
    }
    return pairs->entries && pairs->rows;
}

/* 0 if there is no room for another. */
static uint32_t row_of(struct pairs *pairs, uint16_t state) {
    const size_t width = pairs->classes * pairs->classes;
    if (!pairs->rows[state] && pairs->used + width <= ENTRY_LIMIT) {
        pairs->rows[state] = (uint32_t)pairs->used;
        pairs->used += width;
    }
    return pairs->rows[state];
}

void pairs_learn(struct pairs *pairs, uint16_t state, const uint16_t *inputs,
                 const uint16_t *columns, size_t count) {
    for (size_t i = 0, from = row_of(pairs, state), to; i < count; i++, from = to) {
        uint32_t both;
        memcpy(&both, columns + 2 * i, sizeof both);
        to = row_of(pairs, columns[2 * i + 1]);
        if (from && to)
            pairs->entries[from + inputs[i]] = (uint64_t)to << 32 | both;
    }
}

void pairs_free(struct pairs *pairs) {
    free(pairs->entries);
    free(pairs->rows);
    *pairs = (struct pairs){0};
}
