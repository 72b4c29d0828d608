/* An automaton as text or as a picture, in the paper's terms. */
#ifndef EXPLAIN_SHOW_H
#define EXPLAIN_SHOW_H

#include "base/buffer.h"
#include "nfa/automaton.h"

enum show { SHOW_NUMBERED, SHOW_SEGMENTS, SHOW_NFA, SHOW_DFA, SHOW_MEDFA, SHOW_STATS };

/* `dot` applies to the three automata. The caller checks `out`. */
bool show_automaton(const struct automaton *automaton, enum show show, bool dot, struct buffer *out,
                    struct reparse_error *error);

/* Prints a shortest ambiguous text and two of its trees, or says that there is none. */
bool show_ambiguity(const struct automaton *automaton, bool *ambiguous, struct buffer *out,
                    struct reparse_error *error);

#endif
