/* Turns a text into the forward table's inputs, one for each byte. A character's first byte gets
 * its letter, and its later ones the inner letter. */
#ifndef DFA_CLASSIFY_H
#define DFA_CLASSIFY_H

#include "dfa/cache.h"

/* Whether every letter fits a byte. */
static inline bool letters_are_narrow(const struct cache *cache) {
    return cache->inner_letter <= UINT8_MAX;
}

/* Fills cache->letters: with bytes if the letters are narrow, else with words. */
void spell_text(struct cache *cache, const uint8_t *text, size_t length);

#endif
