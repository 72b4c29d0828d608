/* The part of the deterministic automata that is computed in advance and stored with the automaton.
 * Each worker's DFA starts from it.
 *
 * In automaton->tables it is three counted lists: packed sets; forward transitions (from, class,
 * to); and merge transitions (later clean set, forward state, clean set). Sets are numbered from 1,
 * and 0 is the entry of the ME-DFA that stands for all terminals. */
#ifndef DFA_PRECOMPUTED_H
#define DFA_PRECOMPUTED_H

#include "dfa/set_dfa.h"

enum { TABLE_BYTES_DEFAULT = 64 << 10, TABLE_BYTES_LIMIT = 4 << 20 };

/* Explores breadth first, within a budget of bytes and a budget of work that follows from it. */
bool tables_compute(struct automaton *automaton, size_t budget, struct reparse_error *error);

/* False if memory ran out. */
bool tables_load(struct set_dfa *dfa);

#endif
