/* Whether some text has two trees, or infinitely many. */
#ifndef SEGMENT_AMBIGUITY_H
#define SEGMENT_AMBIGUITY_H

#include "nfa/automaton.h"

/* Heeds masks and assertions, but not --empty-loops. Fails with REPARSE_LIMIT past a budget. */
bool ambiguity_is_infinite(const struct automaton *automaton, bool *infinite,
                           struct reparse_error *error);

/* All zeros is empty. */
struct witness {
    bool found;
    u32_vec text;     /* the code of each character */
    u32_vec trees[2]; /* the vertex of each symbol, without the end-mark */
};

/* Looks for a shortest text with two trees; the framing must be FRAMING_WHOLE. With `one_line`, the
 * text has no line end. Fails with REPARSE_LIMIT past a budget. The caller frees the witness either
 * way. */
bool witness_find(struct witness *witness, const struct automaton *automaton, bool one_line,
                  struct reparse_error *error);
void witness_free(struct witness *witness);

#endif
