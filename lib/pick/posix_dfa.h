/* The POSIX tree in the middle of a piece, found by one worker without regard to the others. */
#ifndef PICK_POSIX_DFA_H
#define PICK_POSIX_DFA_H

#include "forest/middle.h"
#include "piece/mark_list.h"

struct posix_dfa;

/* All is borrowed. NULL on failure. */
struct posix_dfa *posix_dfa_new(const struct automaton *automaton, const bool *tracked,
                                const struct run_options *run, struct reparse_error *error);
void posix_dfa_free(struct posix_dfa *dfa);

/* Drops what it knows of the ids of sets. */
void posix_dfa_forget_sets(struct posix_dfa *dfa);

/* Finds the middle and its marks, which last until the next call. If the piece starts and ends with
 * one terminal, all of it is the middle. The middle is empty if nothing can be decided, if the
 * states do not fit, or if the piece is damaged; the picker then deals with it. */
bool posix_dfa_pick(struct posix_dfa *dfa, const struct piece *piece, struct middle *middle,
                    struct mark_list *marks, struct reparse_error *error);

#endif
