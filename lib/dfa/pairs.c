#include "dfa/pairs.h"

#include <string.h>

/* Only the pages that are used take memory. A class must fit a signed byte, for the kernels. */
enum { PAIR_BUDGET = 8 << 20, CLASSES_LIMIT = 127 };

bool pairs_ready(struct pairs *pairs, size_t classes, size_t states) {
    const size_t rows = MIN(PAIR_BUDGET / sizeof(uint64_t) / (classes * classes), UINT16_MAX + 1);
    if (classes > CLASSES_LIMIT || states > rows)
        return false;
    if (!pairs->entries)
        *pairs = (struct pairs){calloc(rows * classes * classes, sizeof(uint64_t)), classes, rows};
    return pairs->entries;
}

void pairs_learn(struct pairs *pairs, uint16_t state, const uint16_t *inputs,
                 const uint16_t *columns, size_t count) {
    for (size_t i = 0; i < count; state = columns[2 * i++ + 1]) {
        const size_t from = pairs_row(pairs, state), to = pairs_row(pairs, columns[2 * i + 1]);
        uint32_t both;
        memcpy(&both, columns + 2 * i, sizeof both);
        if (from && to)
            pairs->entries[from + inputs[i]] = (uint64_t)to << 32 | both;
    }
}

void pairs_free(struct pairs *pairs) {
    free(pairs->entries);
    *pairs = (struct pairs){0};
}
