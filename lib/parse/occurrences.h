/* The backward pass of a search, over the occurrences alone.
 *
 * Before a clean column that has only the framing's own terminal, all columns are the same, back to
 * a step at which an occurrence ends. The forward pass marks those steps, so the rest of the text
 * needs no second visit, however busy the automaton was there. */
#ifndef PARSE_OCCURRENCES_H
#define PARSE_OCCURRENCES_H

#include "dfa/cache.h"

/* Whether a step from the set, to a character of the context, can end an occurrence. */
bool ends_occurrence(struct stepper *stepper, struct set from, uint32_t context);

/* Replaces the raw piece's steps, which are the marked ones, by all that lie in occurrences, and
 * cleans their columns in `reached`. If they are more than `limit`, so is the count, and the
 * columns still serve as forward ones. False if the cache filled up. */
bool clean_occurrences(struct cache *cache, uint16_t *reached, const struct piece *piece,
                       size_t limit);

#endif
