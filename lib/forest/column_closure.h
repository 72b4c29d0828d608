/* Walks a column graph from several symbols at once, as far as the next tracked ones. */
#ifndef FOREST_COLUMN_CLOSURE_H
#define FOREST_COLUMN_CLOSURE_H

#include "forest/column_graph.h"

/* All zeros is ready. */
struct column_closure {
    u32_vec from;  /* the caller's symbols */
    u32_vec found; /* each symbol once, in the greedy order */
    u32_vec stack;
    u64_vec seen; /* for each symbol, the last search that met it */
    uint64_t search;
};

static inline bool vertex_is_tracked(const struct vertex *vertex, const bool *tracked) {
    return vertex->node != NONE && tracked[vertex->node];
}

/* Follows every path that leaves `from` until it meets a target or a symbol of a tracked node, and
 * lists those in `found`. False if memory ran out. */
bool column_closure_run(struct column_closure *closure, const struct automaton *automaton,
                        const struct column_graph *graph, const bool *tracked);
void column_closure_free(struct column_closure *closure);

#endif
