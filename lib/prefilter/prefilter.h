/* A forward pass that skips the text in which nothing can occur.
 *
 * Every occurrence holds a required literal (literal.h). A vector scan finds the next one, and the
 * reverse DFA of what precedes it (prefix.h) finds the earliest start. Up to there the framing's
 * idle terminal is alone in every tree, so the DFA need not run. It goes on from that start, past
 * the literal, and until all its other terminals would need yet another literal.
 *
 * The result is intervals of columns. Between two of them the columns are not written, and every
 * tree is at the idle terminal. The last interval reaches the text's end and has the true state,
 * because the last few bytes, which the scan cannot judge, count as a literal.
 *
 * No scan goes back past the one before it, so the time is linear. */
#ifndef PREFILTER_PREFILTER_H
#define PREFILTER_PREFILTER_H

#include "dfa/forward.h"
#include "nfa/step.h"

/* The columns from `from` to `to`, both included. */
struct interval {
    size_t from, to;
};

typedef VEC(struct interval) interval_vec;

/* One for each DFA, since it remembers things about that one's states. It borrows both arguments.
 * NULL if memory ran out. */
struct prefilter *prefilter_new(struct stepper *stepper, struct classifier *classifier);
void prefilter_free(struct prefilter *prefilter);

/* forward_pass over a whole text, with the prefilter if that is not NULL and pays. `idle` is the
 * state that has the idle terminal alone. False if the DFA filled up. */
bool prefilter_pass(struct prefilter *prefilter, const struct forward *forward,
                    const struct survey *survey, uint16_t idle, uint16_t guess,
                    interval_vec *intervals);

/* Corrects such a pass, which began at column `known` from a guess and has its intervals counted
 * from there, now that column 0 is true. Stores where the two runs met. False if the DFA filled up.
 */
bool prefilter_repair(struct prefilter *prefilter, const struct forward *forward, size_t known,
                      interval_vec *intervals, size_t *met);

#endif
