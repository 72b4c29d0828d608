/* A transition table that fills itself as it is used, in bounded memory.
 *
 * Each input has a row indexed by state, so a step is one load that waits on the state before. Rows
 * are given out while a budget lasts; behind them is a hash of the transitions, and behind that the
 * function that computes them. State 0 means unknown, and leads only to itself. */
#ifndef PARSE_TABLE_H
#define PARSE_TABLE_H

#include "base/vec.h"

struct table {
    const uint16_t **rows; /* by input; `zeros` until the input is used */
    uint16_t **owned;      /* by key */
    uint16_t *decided;     /* by key: the next state, if that is the same from every state */
    size_t inputs;
    uint16_t *zeros;
    size_t width, row_bytes;

    uint64_t *slots; /* (key << 16 | state) << 16 | next */
    size_t slot_count, used;

    /* The owner sets the rest, in a table that is otherwise all zeros. */
    const uint16_t *keys; /* inputs with one key behave alike; NULL makes each its own key */
    uint16_t (*compute)(void *owner, uint16_t state, uint16_t key); /* 0 if it cannot */
    void *owner;
};

/* Makes room for inputs and states below these bounds. False if memory ran out. */
bool table_fit(struct table *table, size_t inputs, size_t states);

uint16_t table_miss(struct table *table, uint16_t state, size_t input);

static inline uint16_t table_step(struct table *table, uint16_t state, size_t input) {
    const uint16_t next = table->rows[input][state];
    return next ? next : table_miss(table, state, input);
}

/* Stores a transition that is known already. */
void table_learn(struct table *table, uint16_t state, uint16_t key, uint16_t next);

void table_clear(struct table *table);
void table_free(struct table *table);

#endif
