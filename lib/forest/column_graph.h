/* One of the paper's columns, factored: the part of the graph of segments that joins two
 * neighbouring sets of terminals. Its size is the pattern's at most, however many segments it
 * holds.
 */
#ifndef FOREST_COLUMN_GRAPH_H
#define FOREST_COLUMN_GRAPH_H

#include "nfa/set.h"
#include "segment/segments.h"

/* A stop is an index into `stops`. First come the targets, which are the terminals of the later
 * set, and last the sources, those of the earlier one. A follower is always lower than the stop it
 * follows, and always leads on to a target. */
struct column_graph {
    const struct symbol *stops;
    const uint32_t *followers;
    uint32_t count, targets, sources;
    uint32_t before, after; /* the contexts of the two sets */
};

static inline uint32_t column_graph_source(const struct column_graph *graph, uint32_t index) {
    return graph->count - graph->sources + index;
}

static inline uint32_t column_graph_follower(const struct column_graph *graph, uint32_t stop,
                                             uint32_t index) {
    return graph->followers[graph->stops[stop].first + index];
}

static inline const struct vertex *column_graph_vertex(const struct column_graph *graph,
                                                       const struct automaton *automaton,
                                                       uint32_t stop) {
    return &automaton->vertices.at[graph->stops[stop].vertex];
}

/* Whether the column graph leads to the end-mark. */
static inline bool column_graph_ends(const struct column_graph *graph,
                                     const struct automaton *automaton) {
    return graph->stops[0].vertex == automaton->terminals.at[TERMINAL_END].vertex;
}

/* A place in a depth-first search: so many followers of `at` have been tried. */
struct visit {
    uint32_t at, tried;
};

/* Scratch space in which column graphs are made. All zeros is empty. */
struct column_graph_draft {
    VEC(struct symbol) stops;
    u32_vec followers;
};

void draft_free(struct column_graph_draft *draft);

enum paths {
    PATHS_SHOWN, /* the segments under --tree and --mask */
    PATHS_ALL,   /* the segments with every node's symbols */
    PATHS_POSIX  /* see posix_graph */
};

/* Finds column graphs. */
struct router {
    const struct automaton *automaton;
    enum paths paths;
    struct segments graph;
    struct route *routes; /* for each symbol */
    uint64_t search;
    VEC(struct visit) stack;
    struct column_graph_draft draft;
};

/* The caller frees the router whether or not this fails. */
bool router_init(struct router *router, const struct automaton *automaton, enum paths paths,
                 struct reparse_error *error);
void router_free(struct router *router);

/* The column graph lasts until the router's next use. Sets that no clean forest has side by side
 * are an error, though under PATHS_POSIX a terminal may be left out. */
bool router_join(struct router *router, struct set from, struct set to, struct column_graph *graph,
                 struct reparse_error *error);

#endif
