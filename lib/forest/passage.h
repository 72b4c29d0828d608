/* One of the paper's columns, factored: the part of the graph of segments that joins two
 * neighbouring sets of terminals. Its size is the pattern's at most, however many segments it
 * holds.
 */
#ifndef FOREST_PASSAGE_H
#define FOREST_PASSAGE_H

#include "automaton/set.h"
#include "segment/segments.h"

/* A stop is an index into `stops`. First come the targets, which are the terminals of the later
 * set, and last the sources, those of the earlier one. A follower is always lower than the stop it
 * follows, and always leads on to a target. */
struct passage {
    const struct symbol *stops;
    const uint32_t *followers;
    uint32_t count, targets, sources;
    uint32_t before, after; /* the contexts of the two sets */
};

static inline uint32_t passage_source(const struct passage *passage, uint32_t index) {
    return passage->count - passage->sources + index;
}

static inline uint32_t passage_follower(const struct passage *passage, uint32_t stop,
                                        uint32_t index) {
    return passage->followers[passage->stops[stop].first + index];
}

static inline const struct vertex *
passage_vertex(const struct passage *passage, const struct automaton *automaton, uint32_t stop) {
    return &automaton->vertices.at[passage->stops[stop].vertex];
}

/* Whether the passage leads to the end-mark. */
static inline bool passage_ends(const struct passage *passage, const struct automaton *automaton) {
    return passage->stops[0].vertex == automaton->terminals.at[TERMINAL_END].vertex;
}

/* A place in a depth-first search: so many followers of `at` have been tried. */
struct visit {
    uint32_t at, tried;
};

/* Scratch space in which passages are made. All zeros is empty. */
struct passage_draft {
    VEC(struct symbol) stops;
    u32_vec followers;
};

void draft_free(struct passage_draft *draft);

enum paths {
    PATHS_SHOWN, /* the segments under --tree and --mask */
    PATHS_ALL,   /* the segments with every node's symbols */
    PATHS_POSIX  /* see posix_graph */
};

/* Finds passages. */
struct router {
    const struct automaton *automaton;
    enum paths paths;
    struct segments graph;
    struct route *routes; /* for each symbol */
    uint64_t search;
    VEC(struct visit) stack;
    struct passage_draft draft;
};

/* The caller frees the router whether or not this fails. */
bool router_init(struct router *router, const struct automaton *automaton, enum paths paths,
                 struct reparse_error *error);
void router_free(struct router *router);

/* The passage lasts until the router's next use. Sets that no clean forest has side by side are an
 * error, though under PATHS_POSIX a terminal may be left out. */
bool router_join(struct router *router, struct set from, struct set to, struct passage *passage,
                 struct reparse_error *error);

#endif
