/* The paper's build phase: from a text and its two edges, the clean columns, or just the greedy
 * tree. */
#ifndef PARSE_BUILD_H
#define PARSE_BUILD_H

#include "parse/worker.h"

/* Gives the sink a piece that lacks only its steps and its columns or marks, as one piece or
 * several. */
bool build_piece(struct cache *cache, struct task *task, const struct sink *sink,
                 struct piece piece, struct made_pass pass, struct reparse_error *error);

enum build_outcome { BUILT, BUILD_FULL, BUILD_FAILED };

/* Its variants. Each is BUILD_FULL if the sink has had nothing, and another has to be tried. */
enum build_outcome build_by_priority(struct cache *cache, struct task *task,
                                     const struct sink *sink, struct piece piece, uint16_t *columns,
                                     struct reparse_error *error);
enum build_outcome build_by_bits(struct cache *cache, struct task *task, const struct sink *sink,
                                 struct piece piece, struct reparse_error *error);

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
