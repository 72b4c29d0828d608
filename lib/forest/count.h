/* Counts the trees of a forest, column graph by column graph. */
#ifndef FOREST_COUNT_H
#define FOREST_COUNT_H

#include "base/buffer.h"
#include "forest/column_graph.h"

/* All zeros is ready. */
struct tally {
    VEC(struct amount) paths; /* that reach each stop of the latest column graph */
};

/* One forest may follow another's end-mark, and the counts then multiply. False if memory ran out.
 */
bool tally_add(struct tally *tally, const struct column_graph *graph);
void tally_free(struct tally *tally);

/* Exact below 2^63, else as 1.2345e+678. It is 0 if no column graph was added. */
void tally_print(const struct tally *tally, struct buffer *out);

#endif
