/* A character for each class of the alphabet, for texts that people are to read and type. */
#ifndef SEGMENT_EXAMPLES_H
#define SEGMENT_EXAMPLES_H

#include "nfa/alphabet.h"

struct example {
    uint32_t class, code;
};

typedef VEC(struct example) example_vec;

/* Whether a character beyond ASCII shows as a space, or not at all. */
bool example_looks_blank(uint32_t code);

/* Lists the classes, the most readable first, but none that no text can hold, and with `one_line`
 * no line end. False if memory ran out. */
bool examples_choose(example_vec *examples, const struct alphabet *alphabet, bool bytes,
                     bool one_line);

#endif
