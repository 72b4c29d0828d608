/* The options for a text that is cut into shards. */
#ifndef CMD_OPTIONS_SHARDS_H
#define CMD_OPTIONS_SHARDS_H

#include "entry.h"
#include "shard/shard.h"

struct shards_choices {
    struct shard shard; /* its count is 0 without --shard */
    bool join, partial, merge;
};

extern const struct option_table shard_options;

#endif
