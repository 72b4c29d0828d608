/* The two tests of a hearing (parse/sink.h), for the greedy pick. `tracked` is the array of flags.
 * If memory runs out they say no, which costs only time. */
#ifndef PICK_HEARING_H
#define PICK_HEARING_H

#include "nfa/step.h"

/* Whether the step takes the n-th terminal of one set to the n-th of the other and nowhere else,
 * and passes no mark. */
bool step_is_quiet(const void *tracked, struct stepper *stepper, struct set from, struct set to);

/* Whether the greedy path passes the same marks between any two terminals of the sets. Those are
 * then stored, as words. */
bool step_is_uniform(const void *tracked, struct stepper *stepper, struct set from, struct set to,
                     u32_vec *words);

#endif
