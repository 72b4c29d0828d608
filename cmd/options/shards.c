#include "shards.h"

#include "options.h"
#include "values.h"

enum { KEY_SHARD = KEY_LONG_ONLY, KEY_RANGE, KEY_JOIN, KEY_PARTIAL, KEY_MERGE };

static const struct entry entries[] = {
    {KEY_SHARD, REREACH, "shard", " I/N", "summarize shard I of N"},
    {KEY_SHARD, REBUILD, "shard", " I/N", "build shard I of N by a plan"},
    {KEY_RANGE, REREACH | REBUILD, "range", " START-END", "the shard is these bytes of the file"},
    {KEY_JOIN, REREACH, "join", NULL, "make a plan from the summaries of all shards"},
    {KEY_PARTIAL, RESLPF, "partial", NULL, "write one shard's part of the answer"},
    {KEY_MERGE, RESLPF, "merge", NULL, "print the answer from the parts of all shards"},
    {0}};

static void set(struct options *options, struct given given) {
    struct shards_choices *const shards = &options->shards;
    uint64_t pair[2];
    switch (given.entry->key) {
    case KEY_SHARD:
        value_pair(given, '/', 1, INT32_MAX, pair);
        shards->shard.index = (uint32_t)pair[0];
        shards->shard.count = (uint32_t)pair[1];
        break;
    case KEY_RANGE:
        value_pair(given, '-', 0, INT64_MAX, pair);
        shards->shard.ranged = true;
        shards->shard.start = pair[0];
        shards->shard.end = pair[1];
        break;
    case KEY_JOIN:
        shards->join = true;
        break;
    case KEY_PARTIAL:
        shards->partial = true;
        break;
    case KEY_MERGE:
        shards->merge = true;
        break;
    default:
        break;
    }
}

static void settle(struct options *options) {
    const struct shards_choices *const shards = &options->shards;
    const bool sharded = shards->shard.count || shards->join;
    require(options, !shards->shard.ranged || shards->shard.count, "--range goes with --shard");
    require(options, !shards->shard.count || !shards->join,
            "--shard and --join exclude each other");
    require(options, !sharded || !options->files.encoding,
            "shards must be UTF-8; convert the text with iconv before it is cut");
    require(options, !sharded || !options->quiet || options->program->bit != REREACH,
            "-q does not go with --shard or --join");
    require(options, shards->partial + shards->merge + options->answer.compact < 2,
            "--partial, --merge and --compact exclude each other");
}

const struct option_table shard_options = {entries, set, settle};
