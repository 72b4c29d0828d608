/* Runs a table over an array and stores each state. The forward pass, the backward pass and the
 * greedy pick are all such runs. */
#ifndef DFA_LANES_H
#define DFA_LANES_H

#include "dfa/lazy.h"

enum course { BYTES_FORWARD, IDS_FORWARD, IDS_BACKWARD };

enum { SHORT_BLOCK = 5376 }; /* a run of so many steps is all in lanes */

/* Step i reads input[i] and writes output[i]; backward, [-i]. */
struct pass {
    struct table *table;
    enum course course;
    const void *input;
    uint16_t *output;
    const struct strategy *strategy;
    struct pairs *pairs;    /* if set, a forward run takes two steps at a time, */
    const uint16_t *paired; /* by these, one for each two inputs */
};

/* Both return the last state, which is 0 if the table could not supply one. */

/* `guess` is where a lane starts that does not know its state. It affects only the speed. */
uint16_t lanes_run(const struct pass *pass, size_t count, uint16_t start, uint16_t guess);

/* Corrects a finished run of `count` steps that should have started from another state. */
uint16_t lanes_repair(const struct pass *pass, size_t count, uint16_t start);

#endif
