/* The paper's reverse pass and its merge with the forward one, which here are one table: it takes
 * the forward states back from a clean set, and leaves the clean columns. */
#ifndef PARSE_MERGE_H
#define PARSE_MERGE_H

#include "parse/cache.h"

/* The clean columns that end in `out`, a subset of the last state; NULL if the DFA filled up. They
 * lie in `reached` itself or in cache->cleaned. */
uint16_t *merge_columns(struct cache *cache, uint16_t *reached, size_t length, struct set out);

/* The reverse ME-DFA, in cache->runs. Both are false if the DFA filled up. */

/* Starts a run from each terminal of a forward state. */
bool merge_start_runs(struct cache *cache, uint16_t state);

/* Takes the runs from column `*at` down to `stop`, or until one is left. */
bool merge_converge(struct cache *cache, const uint16_t *reached, size_t *at, size_t stop);

#endif
