/* One of the paper's columns, factored: the part of the graph of segments that joins two
 * neighbouring sets of terminals. Its size is the pattern's at most, however many segments it
 * holds.
 */
#ifndef FOREST_COLUMN_GRAPH_H
#define FOREST_COLUMN_GRAPH_H

#include "nfa/set.h"
#include "segment/segments.h"

/* Its vertices are symbols, as in the graph of segments, and are named by their indexes. First come
 * the targets, which are the terminals of the later set, and last the sources, those of the earlier
 * one. A follower is always lower than the symbol it follows, and always leads on to a target. */
struct column_graph {
    union {
        const struct symbol *symbols, *stops;
    };
    const uint32_t *followers;
    uint32_t count, targets, sources;
    uint32_t before, after; /* the contexts of the two sets */
};

static inline uint32_t column_graph_source(const struct column_graph *graph, uint32_t index) {
    return graph->count - graph->sources + index;
}

static inline uint32_t column_graph_follower(const struct column_graph *graph, uint32_t symbol,
                                             uint32_t index) {
    return graph->followers[graph->symbols[symbol].first + index];
}

static inline const struct vertex *column_graph_vertex(const struct column_graph *graph,
                                                       const struct automaton *automaton,
                                                       uint32_t symbol) {
    return &automaton->vertices.at[graph->symbols[symbol].vertex];
}

/* Whether the column graph leads to the end-mark. */
static inline bool column_graph_ends(const struct column_graph *graph,
                                     const struct automaton *automaton) {
    return graph->symbols[0].vertex == automaton->terminals.at[TERMINAL_END].vertex;
}

/* A place in a depth-first search: so many followers of `at` have been tried. */
struct visit {
    uint32_t at, tried;
};

/* Scratch space in which column graphs are made. All zeros is empty. */
struct column_graph_draft {
    VEC(struct symbol) symbols;
    u32_vec followers;
};

void draft_free(struct column_graph_draft *draft);

/* Which graph of segments the column graphs are parts of. */
enum segment_kind {
    SEGMENTS_SHOWN, /* the segments under --tree and --mask */
    SEGMENTS_ALL,   /* the segments with every node's symbols */
    SEGMENTS_POSIX  /* see posix_graph */
};

/* Finds column graphs. */
struct graph_finder {
    const struct automaton *automaton;
    enum segment_kind kind;
    struct segments graph;
    struct finding *findings; /* for each symbol */
    uint64_t search;
    VEC(struct visit) stack;
    struct column_graph_draft draft;
};

/* The caller frees the finder whether or not this fails. */
bool graph_finder_init(struct graph_finder *finder, const struct automaton *automaton,
                       enum segment_kind kind, struct reparse_error *error);
void graph_finder_free(struct graph_finder *finder);

/* The column graph lasts until the finder's next use. Sets that no clean forest has side by side
 * are an error, though under SEGMENTS_POSIX a terminal may be left out. */
bool graph_finder_run(struct graph_finder *finder, struct set from, struct set to,
                      struct column_graph *graph, struct reparse_error *error);

#endif
