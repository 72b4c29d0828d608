/* Puts files that came in any order into that of their shards, each exactly once. */
#ifndef SHARD_SORTING_H
#define SHARD_SORTING_H

#include "shard/shard.h"

/* Checks off a file, of `count`, that claims to be shard `index` of `claimed`. `files_by_shard`
 * starts as zeros and ends with each shard's file, from 1. The first file sets `*of`. */
bool sort_shard(size_t *files_by_shard, size_t count, size_t file, uint32_t index, uint32_t *of,
                uint32_t claimed, struct reparse_error *error);
bool check_sorted(const size_t *files_by_shard, size_t count, uint32_t of,
                  struct reparse_error *error);

#endif
