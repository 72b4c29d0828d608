/* Counts the trees of a forest, column graph by column graph. */
#ifndef FOREST_COUNT_H
#define FOREST_COUNT_H

#include "base/buffer.h"
#include "forest/column_graph.h"

/* About leading * 10 ^ (100 * scale). Unless it is 0, `leading` lies between 1 and 10 ^ 100. */
struct amount {
    uint64_t exact; /* goes no higher than 2 ^ 63 */
    double leading;
    uint64_t scale;
};

/* All zeros is ready. */
struct tree_counter {
    VEC(struct amount) paths;   /* that reach each symbol of the latest column graph */
    VEC(struct amount) factors; /* not yet in the total */
    struct amount total;        /* 0 before the first factor */
};

/* These are false if memory ran out. */
bool tree_counter_add(struct tree_counter *counter, const struct column_graph *graph);

/* Once all paths have come to target 0, makes their number a factor, and counts on from 1. */
bool tree_counter_cut(struct tree_counter *counter);

/* Takes a factor that was counted elsewhere. */
bool tree_counter_times(struct tree_counter *counter, uint32_t factor);

/* Multiplies the total by the factors of a counter, which may be the same, and takes them away. */
void tree_counter_collect(struct tree_counter *counter, struct tree_counter *from);
void tree_counter_free(struct tree_counter *counter);

/* The total: exact below 2^63, else as 1.2345e+678. */
void tree_counter_print(const struct tree_counter *counter, struct buffer *out);

#endif
