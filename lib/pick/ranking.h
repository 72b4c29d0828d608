/* The POSIX choice within one column graph, made from right to left.
 *
 * Trees that agree up to a terminal differ first, in preorder, in where its ancestors end. So the
 * best path on from a terminal does not depend on the path to it, and those ends sum it up. */
#ifndef PICK_RANKING_H
#define PICK_RANKING_H

#include "forest/column_graph.h"
#include "piece/marks.h"

/* For each terminal of a set, the columns in which its ancestors end on its best path on. */
struct outlook {
    u64_vec ends;       /* outermost first */
    VEC(size_t) starts; /* of each terminal's ends, or SIZE_MAX if it has no path on */
};

/* The best path from a symbol to the end of the text. */
struct ranked_path {
    uint32_t follower, target; /* NONE if there is no path */
    uint32_t open;             /* so many of the outermost nodes stay open as far as the target */
};

struct ranking {
    const struct automaton *automaton;
    uint32_t *depths; /* of each node */
    struct outlook ahead, spare;
    VEC(struct ranked_path) paths; /* for each symbol of the latest column graph */
    VEC(struct placed_end) sorted;
};

/* These are false if memory ran out. The caller frees the ranking either way. */
bool ranking_init(struct ranking *ranking, const struct automaton *automaton);
void ranking_free(struct ranking *ranking);

/* Starts at a column graph, as if nothing ended after it. If the tree is known to go through one
 * target, the others are left out and what follows is moot; else `target` is NONE. */
bool ranking_start(struct ranking *ranking, const struct column_graph *graph, uint32_t target);

/* Fills in `paths`, and makes ready for the column graph before this one. */
bool ranking_step(struct ranking *ranking, const struct column_graph *graph, uint64_t column);

/* Appends the marks on the best path through a column graph of one source and one target, from the
 * vertex `resume` on (see marks_resume). The outlook is lost. */
bool ranking_mark_path(struct ranking *ranking, const struct column_graph *graph,
                       const bool *tracked, uint32_t resume, mark_vec *marks);

/* Appends the outlook as words, with each end replaced by its rank, from 1, among those of the same
 * depth. Every terminal must have a path. After unpacking, the step's `column` is to be 0. */
bool ranking_pack(struct ranking *ranking, u32_vec *words);
bool ranking_unpack(struct ranking *ranking, const uint32_t *words, size_t count);

#endif
