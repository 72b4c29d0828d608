/* The greedy pick from a piece's clean columns, as a lazy DFA whose inputs are the columns' ids. So
 * it too runs in lanes and on every thread. A state says where the path stands and which marks it
 * passed in the last step; those with marks have odd ids. */
#ifndef PICK_GREEDY_DFA_H
#define PICK_GREEDY_DFA_H

#include "piece/mark_list.h"
#include "piece/piece.h"

/* One for each worker. All is borrowed. NULL if memory ran out. */
struct greedy_dfa *greedy_dfa_new(const struct automaton *automaton, const bool *tracked,
                                  const struct run_options *run);
void greedy_dfa_free(struct greedy_dfa *dfa);

/* A full DFA has to be flushed. Columns that do not join come only from a damaged file. */
enum greedy_outcome { GREEDY_PICKED, GREEDY_FULL, GREEDY_UNJOINED };

/* A piece goes through these three in order. Only the second needs the piece before: it moves the
 * greedy path's terminal from this one's start to its end. */
enum greedy_outcome greedy_dfa_guess(struct greedy_dfa *dfa, const struct piece *piece);
enum greedy_outcome greedy_dfa_correct(struct greedy_dfa *dfa, const struct piece *piece,
                                       uint32_t *terminal);
struct mark_list greedy_dfa_list(struct greedy_dfa *dfa, const struct piece *piece);

/* It knows a store of sets by its address, which another may get once that is freed. */
void greedy_dfa_forget_sets(struct greedy_dfa *dfa);

/* Fails if the DFA seemed full because memory ran out. */
bool greedy_dfa_flush(struct greedy_dfa *dfa, struct reparse_error *error);

#endif
