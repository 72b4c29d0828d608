/* A transition table that fills itself as it is used, in bounded memory.
 *
 * A step is a load from an array. Behind the array is a hash of the transitions, and behind that
 * the function that computes them. State 0 means unknown, and leads only to itself. */
#ifndef DFA_TABLE_H
#define DFA_TABLE_H

#include "base/vec.h"

enum layout_of_table {
    TABLE_FLAT,  /* every input has a row, end to end; while that is small */
    TABLE_KEYED, /* inputs with one key share a row; for a table with `keys` */
    /* Most inputs of a large table meet few states, so their rows overlap in one array, and each
     * entry names the input that it belongs to: input << 16 | next. */
    TABLE_OVERLAID
};

struct table {
    enum layout_of_table layout;
    size_t inputs, width;
    void *array;  /* flat: all rows. Else a row of zeros, and for overlaid rows the shared space. */
    void **rows;  /* by input, unless flat */
    void **owned; /* by key: a row that shares no space */
    size_t owned_bytes;
    bool crowded;      /* a row has found no place, so no more are moved */
    size_t filled;     /* of the shared space */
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
table_peek(enum layout_of_table layout, const struct table *table, size_t state, size_t input) {
    if (layout == TABLE_FLAT)
        return ((const uint16_t *)table->array)[input * table->width + state];
    if (layout == TABLE_KEYED)
        return ((const uint16_t *)table->rows[input])[state];
    const size_t entry = ((const uint32_t *)table->rows[input])[state] ^ input << 16;
    return entry <= UINT16_MAX ? entry : 0;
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

/* overlay.c: enters a transition in an overlaid table, if there is a place for it. */
enum { OVERLAY_SLOTS = 1 << 16 };
void overlay_enter(struct table *table, uint16_t state, uint16_t input, uint16_t next);

/* A row of zeros that the key then owns, or NULL past the budget. */
void *table_own_row(struct table *table, size_t key, size_t entry_size);

#endif
