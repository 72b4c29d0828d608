/* Walks a passage from several stops at once, as far as the next symbols of interest. */
#ifndef FOREST_SCOUT_H
#define FOREST_SCOUT_H

#include "forest/passage.h"

/* All zeros is ready. */
struct scout {
    u32_vec from;  /* the caller's stops */
    u32_vec found; /* each stop once, in the greedy order */
    u32_vec stack;
    u64_vec seen; /* for each stop, the last search that met it */
    uint64_t search;
};

static inline bool vertex_is_tracked(const struct vertex *vertex, const bool *tracked) {
    return vertex->node != NONE && tracked[vertex->node];
}

/* Follows every path that leaves `from` until it meets a target or a symbol of a tracked node, and
 * lists those in `found`. False if memory ran out. */
bool scout_run(struct scout *scout, const struct automaton *automaton,
               const struct passage *passage, const bool *tracked);
void scout_free(struct scout *scout);

#endif
