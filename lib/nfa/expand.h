/* The two steps that build an automaton's graph. */
#ifndef NFA_EXPAND_H
#define NFA_EXPAND_H

#include "nfa/automaton.h"

/* Vertex t is terminal t for START and END. Node 0 opens right after them. */
enum { VERTEX_FIRST = 2 };

/* Lays out START, END and the pattern, whose last vertex closes node 0 and leads nowhere yet. */
bool expand_pattern(struct automaton *automaton, struct reparse_error *error);

/* Joins them by the framing. False if memory ran out. */
bool expand_framing(struct automaton *automaton);

#endif
