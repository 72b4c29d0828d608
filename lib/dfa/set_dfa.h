/* The paper's deterministic automata, whose states are sets of terminals.
 *
 * The forward table is the paper's DFA, and from STATE_ANY its ME-DFA with all entries run at once.
 * The merge table is the reverse DFA and the merge in one: from the clean set after a character and
 * the forward state at it, the clean set at it. */
#ifndef DFA_SET_DFA_H
#define DFA_SET_DFA_H

#include "dfa/classify.h"
#include "dfa/sets.h"
#include "nfa/step.h"

struct set_dfa {
    struct stepper *stepper;
    struct classifier *classifier;
    struct sets sets; /* with the forward table */
    struct table merge;
};

/* It borrows the others, and must not move. False if memory ran out; the caller frees it either
 * way. */
bool set_dfa_init(struct set_dfa *dfa, const struct strategy *strategy, struct stepper *stepper,
                  struct classifier *classifier);
void set_dfa_free(struct set_dfa *dfa);

/* The set's id, or STATE_UNKNOWN if the DFA is full. */
uint16_t set_dfa_id(struct set_dfa *dfa, struct set set, bool inner);

/* Forgets all ids. Fails if the DFA seemed full because memory ran out. */
bool set_dfa_flush(struct set_dfa *dfa, struct reparse_error *error);

/* Moves an edge over as much of the text as it survives, and stores that length. It keeps no
 * columns, so it flushes the DFA as it needs to. */
bool set_dfa_walk(struct set_dfa *dfa, const uint8_t *text, size_t length, struct edge *edge,
                  size_t *walked, struct reparse_error *error);

#endif
