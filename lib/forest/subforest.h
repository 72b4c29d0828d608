/* The readings of one node over one span: the forest confined to a match.
 *
 * A subforest looks like the forest of a whole text. Its first column graph has one source, whose
 * followers open the node, and in its last the node's close leads to target 0, which is the
 * end-mark. Symbols that no reading meets may remain, but no path from that source reaches them. */
#ifndef FOREST_SUBFOREST_H
#define FOREST_SUBFOREST_H

#include "forest/store.h"

/* All zeros but `store` is ready. */
struct subforest {
    struct store *store;
    uint32_t node;
    uint64_t first, last; /* the columns in which the node opens and closes */
    struct spool alive;   /* a stack: for each column but the last, which targets lead on */
    uint64_t top;
    VEC(uint8_t) leads; /* by symbol of the graph in hand: whether it leads to the close */
    struct column_graph_draft draft;
    struct column_graph graph;
};

/* The node must be no leaf, and the columns must be kept. If it has no such match, subforest_load
 * fails. */
bool subforest_confine(struct subforest *subforest, uint32_t node, uint64_t first, uint64_t last,
                       struct reparse_error *error);
void subforest_free(struct subforest *subforest);

/* The columns must be asked for in order, from `first`, as often as is wanted. The column graph
 * lasts until the next call. NULL on failure. */
const struct column_graph *subforest_load(struct subforest *subforest, uint64_t number,
                                          struct column *column, struct reparse_error *error);

#endif
