/* The forward and the backward pass as NFA steps on words of bits, for text that makes a new state
 * at nearly every character. The columns stay bits, and only those that are wanted get ids. */
#ifndef DFA_BIT_STEPS_H
#define DFA_BIT_STEPS_H

#include "dfa/set_dfa.h"

/* Told that a DFA has filled up, it takes over for a while if it suits the automaton. `*steps` is
 * NULL before the first call, and may stay so. It names its columns in the DFA given here. */
struct bit_steps;
void bit_steps_take_over(struct bit_steps **steps, struct set_dfa *dfa);
void bit_steps_free(struct bit_steps *steps);

/* The longest text that it takes now; 0 if the tables are to be used, or if it is NULL. */
size_t bit_steps_room(const struct bit_steps *steps);

/* `in` is NULL to start from all terminals. */
void bit_steps_forward(struct bit_steps *steps, const uint8_t *text, size_t length,
                       const struct set *in);

/* These two return a set that lasts until the DFA's stepper is used again. */
struct set bit_steps_set(struct bit_steps *steps, size_t column);

/* Runs back from `out` at column `to` to the clean set at column `from`. With `keep`, the clean
 * columns replace the forward ones. */
struct set bit_steps_backward(struct bit_steps *steps, size_t from, size_t to, struct set out,
                              bool keep);

/* Stores the ids of the columns from `from` to `to`, both included, or until the DFA is full.
 * Returns the first column that got none. */
size_t bit_steps_name(struct bit_steps *steps, size_t from, size_t to, uint16_t *ids);

#endif
