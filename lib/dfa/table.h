/* A transition table that fills itself as it is used, in bounded memory.
 *
 * A step is a load from an array. Behind the array is a hash of the transitions, and behind that
 * the function that computes them. State 0 means unknown, and leads only to itself. */
#ifndef DFA_TABLE_H
#define DFA_TABLE_H

#include "base/vec.h"

enum table_layout {
    TABLE_FLAT, /* every input has a row, end to end; while that is small and there are no keys */
    TABLE_ROWS  /* a row is made when it is first needed, and inputs with one key share it */
};

struct table {
    enum table_layout layout;
    size_t inputs, width;
    uint16_t *array;  /* flat: all rows. Else a row of zeros. */
    uint16_t **rows;  /* by input, unless flat */
    uint16_t **owned; /* by key, or NULL */
    size_t owned_bytes;
    uint16_t *decided; /* by key: the next state, if the owner says that no state affects it */

    uint64_t *slots; /* (key << 16 | state) << 16 | next */
    size_t slot_count, used;

    /* The owner sets the rest, in a table that is otherwise all zeros. */
    const uint16_t *keys; /* NULL makes each input its own key */
    uint16_t (*compute)(void *owner, uint16_t state, uint16_t key); /* 0 if it cannot */
    void *owner;
};

/* Makes room for inputs and states below these bounds. False if memory ran out. */
bool table_fit(struct table *table, size_t inputs, size_t states);

/* The next state if the array has it, else 0. */
static inline __attribute__((always_inline)) size_t
table_peek(enum table_layout layout, const struct table *table, size_t state, size_t input) {
    return layout == TABLE_FLAT ? table->array[input * table->width + state]
                                : table->rows[input][state];
}

uint16_t table_miss(struct table *table, uint16_t state, size_t input);

static inline uint16_t table_step(struct table *table, uint16_t state, size_t input) {
    const size_t next = table_peek(table->layout, table, state, input);
    return next ? (uint16_t)next : table_miss(table, state, input);
}

/* Stores a transition that is known already. */
void table_learn(struct table *table, uint16_t state, uint16_t key, uint16_t next);

void table_clear(struct table *table);
void table_free(struct table *table);

#endif
