/* The paper's build and merge phases: from a text and its two edges, the clean columns. */
#ifndef PARSE_BUILD_H
#define PARSE_BUILD_H

#include "dfa/cache.h"
#include "parse/sink.h"

/* Gives the sink a piece that lacks only its steps, columns and sets, as one piece or several.
 * `reached` is its forward pass, if that is at hand; else NULL. */
bool build_piece(struct cache *cache, struct task *task, const struct sink *sink,
                 struct piece piece, uint16_t *reached, struct reparse_error *error);

/* The most characters that a supplied line end has. */
enum { SUPPLIED_LIMIT = 2 };

/* The terminals of `state` after which the text can end, once so many characters of a line end are
 * supplied. `columns` gets that edge first, then the sets of the last piece short of {END}. */
bool build_ending(struct stepper *stepper, struct set state, size_t supplied, struct edge *columns);

/* Gives the sink the last piece. */
bool build_last(struct stepper *stepper, struct task *task, const struct sink *sink, struct set in,
                uint64_t offset, size_t supplied, struct reparse_error *error);

static inline bool fail_misfit(struct reparse_error *error) {
    return fail(error, REPARSE_BAD_INPUT,
                "the text does not fit its edges: it was changed or damaged after they were found");
}

#endif
