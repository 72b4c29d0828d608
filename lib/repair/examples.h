/* Which character an edit writes where several would do: a question mark, else the first small
 * letter, else the lowest character that prints, else the lowest of all. */
#ifndef REPAIR_EXAMPLES_H
#define REPAIR_EXAMPLES_H

#include "nfa/alphabet.h"

/* Lower ranks are preferred. NONE, and any code that no text can hold, has the rank NONE. */
uint32_t example_rank(uint32_t code);

static inline uint32_t example_preferred(uint32_t a, uint32_t b) {
    return example_rank(b) < example_rank(a) ? b : a;
}

/* The preferred character of each class, or NONE, in an alphabet of the codes up to `last`. The
 * caller frees the array, which is NULL if memory ran out. */
uint32_t *examples_of_classes(const struct alphabet *alphabet, uint32_t last);

#endif
