/* The reverse ME-DFA: a backward run from each terminal of a forward state, with runs that meet
 * merged. Where only one is left, the column is the same whatever text follows, and so is final. */
#ifndef DFA_CONVERGE_H
#define DFA_CONVERGE_H

#include "dfa/cache.h"

/* Both work on cache->runs, and are false if the cache filled up. */
bool runs_start(struct cache *cache, uint16_t state);

/* Takes the runs from column `*at` down to `stop`, or until one is left. */
bool runs_converge(struct cache *cache, const uint16_t *reached, size_t *at, size_t stop);

/* Merges the runs that are in one state. */
void runs_merge(struct runs *runs);

/* The entry of the run that the state's terminal of this index is now part of. */
uint32_t runs_entry(struct runs *runs, uint32_t index);

#endif
