/* FRAME_ORDER: what the plan tells one shard to build. */
#ifndef SHARD_ORDER_H
#define SHARD_ORDER_H

#include "shard/layout.h"

/* Text that the join had in hand, with the edge after it. */
struct seam {
    struct buffer text;
    struct edge out;
};

/* A shard builds the seam before its core, if it has a core; the last also builds the last seam.
 * In a plan for a rejected text, only a shard whose core is at fault has one, with no edge after.
 */
struct order {
    struct shard_head head;
    struct layout layout;
    enum verdict verdict;
    struct seam before;
    bool has_core;
    uint32_t core_sum;
    struct distance distance; /* from the start of the text to the core */
    struct edge core_out;
    struct seam after;
    size_t supplied, dropped; /* of a last line end: characters, and bytes */
};

void put_order(struct buffer *out, const struct order *order);

/* The caller frees the order either way. */
bool get_order(struct wire *wire, const struct automaton *automaton, struct order *order,
               struct reparse_error *error);
void order_free(struct order *order);

#endif
