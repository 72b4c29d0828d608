/* Visits the matches of a text whose marks are all at hand, with none of the bookkeeping that lets
 * an answer go on from piece to piece. On a text of one line, that would be most of the work. */
#ifndef ANSWER_DIRECT_H
#define ANSWER_DIRECT_H

#include "answer/answer.h"
#include "piece/mark_list.h"

/* Whether the request does nothing but visit, and the greedy tree's marks say all about it. */
bool answer_is_direct(const struct answer *answer);

/* The text starts at offset 0, and is padded. Steps past its length lie at its end. A unit that the
 * marks leave open is not visited. This needs no restart. */
bool answer_visit_directly(struct answer *answer, struct slice text, const struct mark_list *marks,
                           struct reparse_error *error);

#endif
