/* Finds the threads that can never win. A thread loses to an earlier one that accepts every text
 * that it accepts itself. Deciding that in general is too dear, so two common cases are recognized.
 */
#ifndef PRIORITY_PRUNE_H
#define PRIORITY_PRUNE_H

#include "nfa/step.h"
#include "strategy/strategy.h"

struct pruner {
    const struct strategy *strategy;
    struct stepper stepper;  /* free for any use between calls */
    uint8_t *sureness;       /* by terminal */
    struct counted *counted; /* by node; NULL if dominance is not tested */
    uint32_t *earlier;       /* by terminal: the thread of the same node that was kept before it */
    uint64_t step;
};

/* False if memory ran out; the caller frees the pruner either way. */
bool pruner_init(struct pruner *pruner, const struct automaton *automaton,
                 const struct strategy *strategy);
void pruner_free(struct pruner *pruner);

/* Whether any text can follow the terminal, as it can the last one of an occurrence in a search.
 * Under --lines only the rest of the line counts, since all threads meet at its end. */
bool pruner_is_sure(struct pruner *pruner, uint32_t terminal);

/* Begins another state. */
static inline void pruner_restart(struct pruner *pruner) {
    pruner->step++;
}

/* Takes a state's threads in order. One is dominated by an earlier copy of the same node that may
 * repeat as often or as seldom, in each counted repetition around it: in a{1,20}, the third a by
 * the second. */
bool pruner_is_dominated(struct pruner *pruner, uint32_t terminal);

#endif
