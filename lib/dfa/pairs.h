/* The forward table, two characters a step. It exists only while it is small: it has an entry for
 * every state and every two classes. */
#ifndef DFA_PAIRS_H
#define DFA_PAIRS_H

#include "base/vec.h"

/* An entry's low half is the two states as they are stored in an array of columns. Its high half is
 * the index of the second state's row, so a step needs no multiplication. All zeros is unknown. */
struct pairs {
    uint64_t *entries;
    size_t classes; /* a pair is first * classes + second */
    size_t rows;
};

/* Whether the table can serve states below the bound; it is made the first time that it can. */
bool pairs_ready(struct pairs *pairs, size_t classes, size_t states);

static inline size_t pairs_row(const struct pairs *pairs, uint16_t state) {
    return state < pairs->rows ? state * pairs->classes * pairs->classes : 0;
}

/* Stores the steps that led from `state` through `columns`, by `count` pairs. */
void pairs_learn(struct pairs *pairs, uint16_t state, const uint16_t *inputs,
                 const uint16_t *columns, size_t count);

void pairs_free(struct pairs *pairs);

#endif
