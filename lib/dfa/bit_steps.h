/* The two passes as NFA steps on words of bits, for text that makes a new state at nearly every
 * character. The columns stay bits, and only those that are wanted get ids. */
#ifndef DFA_BIT_STEPS_H
#define DFA_BIT_STEPS_H

#include "dfa/cache.h"

/* Told that the cache has filled up, it takes over for a while if it suits the automaton. */
void bitwise_take_over(struct cache *cache);
void bitwise_free(struct bitwise *bitwise);

/* The longest text that it takes now; 0 if the tables are to be used. */
size_t bitwise_room(const struct cache *cache);

/* `in` is NULL to start from all terminals. */
void bitwise_forward(struct cache *cache, const uint8_t *text, size_t length, const struct set *in);

/* These two return a set that lasts until the cache's stepper is used again. */
struct set bitwise_set(struct cache *cache, size_t column);

/* Runs back from `out` at column `to` to the clean set at column `from`. With `keep`, the clean
 * columns replace the forward ones. */
struct set bitwise_backward(struct cache *cache, size_t from, size_t to, struct set out, bool keep);

/* Stores ids in cache->reached for the columns from `from` to `to`, both included, or until the
 * cache is full. Returns the first column that got none. */
size_t bitwise_name(struct cache *cache, size_t from, size_t to);

#endif
