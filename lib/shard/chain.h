/* The paper's join, over shards: their seams and cores, one after the other, in a backlog. */
#ifndef SHARD_CHAIN_H
#define SHARD_CHAIN_H

#include "parse/backlog.h"
#include "shard/order.h"
#include "shard/summaries.h"

/* All zeros but for the summaries is ready to join. */
struct chain {
    const struct summaries *summaries;
    struct order *orders;   /* by shard, with their seams but not yet their edges */
    uint64_t *cores;        /* each one's core, as a stretch of the backlog */
    struct backlog backlog; /* resolved, unless the text is rejected */
    uint64_t first_offset;  /* past any byte-order mark */
    struct reparse_error rejection;
    size_t faulty; /* the shard whose core is rejected, or their count */

    struct cache *cache;
    struct buffer seam;
    struct place place; /* of the seam, or of the faulty core */
    bool begun;
    u32_vec relations;
    struct edge edge;
};

/* A rejection is no failure here. The caller frees the chain either way. */
bool chain_join(struct chain *chain, struct reparse_error *error);
void chain_free(struct chain *chain);

#endif
