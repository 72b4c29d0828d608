/* The readings of one node over one span: the forest confined to a match.
 *
 * A grove looks like the forest of a whole text. Its first passage has one source, whose followers
 * open the node, and in its last the node's close leads to target 0, which is the end-mark. Stops
 * that no reading meets may remain, but no path from that source reaches them. */
#ifndef FOREST_GROVE_H
#define FOREST_GROVE_H

#include "forest/store.h"

/* All zeros but `store` is ready. */
struct grove {
    struct store *store;
    uint32_t node;
    uint64_t first, last; /* the columns in which the node opens and closes */
    struct spool alive;   /* a stack: for each column but the last, which targets lead on */
    uint64_t top;
    VEC(uint8_t) leads; /* for each stop of the passage in hand, whether it leads to the close */
    struct passage_draft draft;
    struct passage passage;
};

/* The node must be no leaf, and the columns must be kept. If it has no such match, grove_load
 * fails. */
bool grove_confine(struct grove *grove, uint32_t node, uint64_t first, uint64_t last,
                   struct reparse_error *error);
void grove_free(struct grove *grove);

/* The columns must be asked for in order, from `first`, as often as is wanted. The passage lasts
 * until the next call. NULL on failure. */
const struct passage *grove_load(struct grove *grove, uint64_t number, struct column *column,
                                 struct reparse_error *error);

#endif
