/* The two passes over a text. Both work on arrays laid out like a piece's columns: entry 0 is the
 * state before the text, and entry i + 1 the state at byte i. */
#ifndef DFA_PASSES_H
#define DFA_PASSES_H

#include "dfa/cache.h"

/* Runs from reached[0]. The survey is NULL unless it is at hand. False if the cache filled up. With
 * `sketch`, columns where no occurrence lies may have the wrong context and inner mark, which
 * changes no tree's nodes. */
bool forward_pass(struct cache *cache, const uint8_t *text, size_t length,
                  const struct survey *survey, bool sketch, uint16_t *reached);

/* The same, a character at a time. The states from byte `known` on are those of a finished run, so
 * it stops when it meets them. */
bool forward_repair(struct cache *cache, const uint8_t *text, size_t length, size_t known,
                    uint16_t *reached);

/* Stores the states at one character's bytes, after the one at `reached`. Returns the last. */
static inline uint16_t forward_character(struct cache *cache, struct character character,
                                         uint16_t *reached) {
    uint16_t state = table_step(&cache->forward, *reached, cache_letter(cache, character.code));
    *++reached = state;
    for (uint32_t i = 1; i < character.length; i++)
        *++reached = state = table_step(&cache->forward, state, cache->inner_letter);
    return state;
}

/* Moves an edge over as much of the text as it survives, and stores that length. It keeps no
 * columns, so it flushes the cache as it needs to. */
bool forward_walk(struct cache *cache, const uint8_t *text, size_t length, struct edge *edge,
                  size_t *walked, struct reparse_error *error);

/* The clean columns that end in `out`, a subset of the last state; NULL if the cache filled up.
 * They lie in `reached` itself or in cache->cleaned. */
uint16_t *backward_pass(struct cache *cache, uint16_t *reached, size_t length, struct set out);

#endif
