/* Counts the trees of a forest, column graph by column graph. */
#ifndef FOREST_COUNT_H
#define FOREST_COUNT_H

#include "base/buffer.h"
#include "forest/column_graph.h"

/* All zeros is ready. */
struct tree_counter {
    VEC(struct amount) paths; /* that reach each stop of the latest column graph */
};

/* One forest may follow another's end-mark, and the counts then multiply. False if memory ran out.
 */
bool tree_counter_add(struct tree_counter *counter, const struct column_graph *graph);
void tree_counter_free(struct tree_counter *counter);

/* Exact below 2^63, else as 1.2345e+678. It is 0 if no column graph was added. */
void tree_counter_print(const struct tree_counter *counter, struct buffer *out);

#endif
