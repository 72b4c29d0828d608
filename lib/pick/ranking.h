/* The POSIX choice within one column graph, made from right to left.
 *
 * Trees that agree up to a terminal differ first, in preorder, in where its ancestors end. So the
 * best way on from a terminal does not depend on the way to it, and those ends sum it up. */
#ifndef PICK_RANKING_H
#define PICK_RANKING_H

#include "forest/column_graph.h"

/* For each terminal of a set, the columns in which its ancestors end on its best way on. */
struct outlook {
    u64_vec ends;       /* outermost first */
    VEC(size_t) starts; /* of each terminal's ends, or SIZE_MAX if it has no way on */
};

/* The best way from a stop to the end of the text. */
struct ranked_way {
    uint32_t follower, target; /* NONE if there is no way */
    uint32_t open;             /* so many of the outermost nodes stay open as far as the target */
};

struct ranking {
    const struct automaton *automaton;
    uint32_t *depths; /* of each node */
    struct outlook ahead, spare;
    VEC(struct ranked_way) ways; /* for each stop of the latest column graph */
};

/* These are false if memory ran out. The caller frees the ranking either way. */
bool ranking_init(struct ranking *ranking, const struct automaton *automaton);
void ranking_free(struct ranking *ranking);

/* Starts at a column graph that has one target. Every tree goes through it, so what follows is
 * moot. */
bool ranking_start(struct ranking *ranking, const struct column_graph *graph);

/* Fills in `ways`, and makes ready for the column graph before this one. */
bool ranking_step(struct ranking *ranking, const struct column_graph *graph, uint64_t column);

#endif
