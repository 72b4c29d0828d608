/* FRAME_SUMMARY: all that the join needs to know of a shard. */
#ifndef SHARD_SUMMARY_H
#define SHARD_SUMMARY_H

#include "shard/layout.h"

struct summary {
    uint32_t index, count;
    struct layout layout;
    uint32_t core_sum;
    struct distance distance; /* of the core */
    uint32_t group_count;     /* and its relation */
    u32_vec pairs;
};

/* The caller frees the pairs either way. */
bool get_summary(struct wire *wire, const struct automaton *automaton, struct summary *summary,
                 struct reparse_error *error);

#endif
