/* Loops that can be empty: the cycles of the graph that meet no terminal. */
#ifndef NFA_LOOPS_H
#define NFA_LOOPS_H

#include "nfa/automaton.h"

/* Gives each vertex a number that it shares with exactly those on an empty loop with it. Only the
 * vertices that `usable` marks are passed, or all if it is NULL. The caller frees the result, which
 * is NULL if memory ran out. */
uint32_t *loops_find(const struct automaton *automaton, const bool *usable);

#endif
