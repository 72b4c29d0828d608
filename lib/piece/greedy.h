/* The greedy choice at one character. Every path through a clean forest succeeds, so the first
 * segment found that reaches the next column is Perl's and RE2's, and nothing is ever undone. */
#ifndef PIECE_GREEDY_H
#define PIECE_GREEDY_H

#include "nfa/step.h"
#include "piece/marks.h"

/* Searches from a vertex (see marks_resume) after a character of the given context, appends the
 * marks along the chosen path, and stores its terminal, or NONE if no path leads to `column`.
 * False if memory ran out. */
bool greedy_step(struct stepper *stepper, const bool *tracked, uint32_t vertex, uint32_t context,
                 struct set column, mark_vec *marks, uint32_t *terminal);

/* For columns that no segment joins, which only a damaged file can hold. */
static inline bool fail_unjoined(struct reparse_error *error) {
    return fail(error, REPARSE_BAD_INPUT, "the forest is damaged: its columns do not join");
}

#endif
