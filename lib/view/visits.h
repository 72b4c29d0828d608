/* What a request's visitor needs of an answer. */
#ifndef VIEW_VISITS_H
#define VIEW_VISITS_H

#include "print/request.h"

/* Tracks what a visitor may ask a selected match for: the groups inside it, and which of several
 * patterns it belongs to. */
void visits_track(const struct automaton *automaton, const struct query *query, bool *tracked);

/* Under --all, a filter selects matches in the order of the readings, and their trees are gone by
 * the time that they are sorted. So each goes through the output queue as bytes, with all that lies
 * inside it, and becomes a tree again for its visit. */
struct visits {
    const struct request *request;
    struct buffer packed; /* takes the queue's output, and drains by visiting */
    struct tree tree;
    struct reparse_error error;
};

/* The request and the text are borrowed. */
void visits_init(struct visits *visits, const struct request *request, struct window *text);
void visits_free(struct visits *visits);

void visits_pack(struct tree *tree, uint64_t index, struct buffer *out);

/* Visits the matches in `packed`. */
bool visits_flush(struct visits *visits, struct reparse_error *error);

#endif
