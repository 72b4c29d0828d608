/* A DFA's table over text, two characters a step. It serves only while it is small: it has an entry
 * for every state and every two classes. */
#ifndef DFA_PAIRS_H
#define DFA_PAIRS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* An entry's low half is the two states as they are stored in an array of columns. Its high half is
 * where the second state's row starts, so a step needs no multiplication. All zeros is unknown, and
 * so is all of the first row. */
struct pairs {
    uint64_t *entries;
    uint32_t *rows; /* where each state's starts */
    size_t classes; /* a pair is first * classes + second */
    size_t used;    /* entries */
};

/* Whether the table can serve so many states; it is made the first time that it can. */
bool pairs_ready(struct pairs *pairs, size_t classes, size_t states);

/* Stores the steps that led from `state` through `columns`, by `count` pairs. */
void pairs_learn(struct pairs *pairs, uint16_t state, const uint16_t *inputs,
                 const uint16_t *columns, size_t count);
void pairs_free(struct pairs *pairs);

#endif
