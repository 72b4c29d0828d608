/* The forward pass of a search, where occurrences are rare.
 *
 * Every occurrence starts with bytes that pass a probe. Between the places that do, the framing's
 * own terminal is alone in every clean column, so the automaton need not run there. */
#ifndef PARSE_SKIM_H
#define PARSE_SKIM_H

#include "dfa/cache.h"

/* Sets the cache's probe, and `skims` unless skimming cannot pay. */
void skim_prepare(struct cache *cache);

/* The state to guess before a text. Any terminal could be alive, but the framing's alone is quicker
 * to go on from if the text is to be skimmed, or if all would be a long list of words. */
uint16_t skim_guess(struct cache *cache, bool for_lane);

/* Does the start of a forward_pass and returns how many bytes that was: all, unless candidates come
 * thick.  */
size_t skim(struct cache *cache, const uint8_t *text, size_t length, bool sketch,
            uint16_t *reached);

/* The kernels' find_odd over the last forward pass, into cache->indexes. It passes over the gaps
 * that skimming filled, of which a repair must tell how far it has overwritten them. */
size_t skim_find_loud(struct cache *cache, const uint16_t *reached, size_t length, size_t limit);
void skim_overwritten(struct cache *cache, const uint16_t *end);

#endif
