/* Finds every span that the wanted nodes have in any tree, in one pass from left to right. */
#ifndef FOREST_SWEEP_H
#define FOREST_SWEEP_H

#include "base/intern.h"
#include "forest/scout.h"
#include "forest/store.h"
#include "forest/waitlist.h"

/* The matches that are open at a character, in groups that share a node and a set of terminals.
 * Older groups come first. */
struct groups {
    struct interned keys; /* the node, then the terminals as indexes into the column's set */
    VEC(struct group) all;
};

struct sweep {
    const struct automaton *automaton;
    const bool *wanted;
    span_taker *take;
    void *self;
    struct point next;    /* the next column, and the end of the latest */
    struct point horizon; /* all spans that start before it have been handed over */
    uint64_t line;
    bool idle; /* no match was open or began in the latest column */
    struct groups open, staying;
    struct waitlist waitlist;
    struct scout scout;
    bool *sought; /* set for one node at a time */
    u32_vec key;
    u64_vec openings; /* node << 32 | stop */
};

/* `wanted` is sized like `tracked`. False if memory ran out; the caller frees the sweep either way.
 */
bool sweep_init(struct sweep *sweep, const struct automaton *automaton, const bool *wanted,
                span_taker *take, void *self);
void sweep_free(struct sweep *sweep);

/* Hands over the spans that the column completes, by start, then longer first, then by node. The
 * taker may use the store that the passage came from. */
bool sweep_column(struct sweep *sweep, const struct column *column, const struct passage *passage,
                  struct reparse_error *error);

#endif
