/* Sets of terminals: the states of every automaton here, and the columns of the forest. */
#ifndef NFA_SET_H
#define NFA_SET_H

#include "base/vec.h"

/* A view of terminals, ascending, that read one and the same character. */
struct set {
    const uint32_t *at;
    uint32_t count;
    uint32_t context; /* of that character */
};

/* A set that owns its terminals. All zeros is empty. */
struct edge {
    u32_vec terminals;
    uint32_t context;
};

static inline struct set edge_set(const struct edge *edge) {
    return (struct set){edge->terminals.at, (uint32_t)edge->terminals.count, edge->context};
}

/* These are false if memory ran out. The set must not be a view of the edge. */
bool edge_assign(struct edge *edge, struct set set);
bool edge_unite(struct edge *edge, struct set set);

/* The same in place, for ascending terminals with room for the set's too. Returns the new count. */
uint32_t terminals_unite(uint32_t *at, uint32_t count, struct set set);

/* Makes the edge those terminals of the set whose indexes are in `ranks`. */
bool edge_select(struct edge *edge, struct set set, struct set ranks);

void edge_intersect(struct edge *edge, struct set set);
void edge_free(struct edge *edge);

/* The terminal's index in the set, or NONE. */
uint32_t set_find(struct set set, uint32_t terminal);
bool set_equal(struct set a, struct set b);
bool set_meets(struct set a, struct set b);
bool set_within(struct set part, struct set whole);

/* {START} and {END}. */
struct set set_start(void);
struct set set_end(void);

/* Sets can lie end to end in an array of words: the context, the count, then the terminals.
 * set_pack appends one, and is false if memory ran out; set_unpack moves past one. */
bool set_pack(u32_vec *words, struct set set);

static inline struct set set_unpack(const uint32_t **words) {
    const struct set set = {*words + 2, (*words)[1], (*words)[0]};
    *words += 2 + set.count;
    return set;
}

#endif
