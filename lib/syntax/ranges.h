/* Sets of characters as ranges. A tidy list ascends, and its ranges neither overlap nor touch.
 * Functions that return bool are false if memory ran out. */
#ifndef SYNTAX_RANGES_H
#define SYNTAX_RANGES_H

#include "syntax/syntax.h"

enum folding { FOLD_NONE, FOLD_ASCII, FOLD_UNICODE };

void ranges_tidy(range_vec *ranges);

/* These take tidy lists and leave tidy lists. */
bool ranges_unite(range_vec *ranges, const struct range *others, size_t count);
bool ranges_complement(range_vec *ranges, uint32_t last);
bool ranges_contain(const struct range *ranges, size_t count, uint32_t code);

/* Adds the other cases of every member, and counts the cased members in `work`. */
bool ranges_fold(range_vec *ranges, enum folding folding, size_t *work);

#endif
