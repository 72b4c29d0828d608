/* Answers that need more than one tree. They take the pieces in order, on one thread at a time. */
#ifndef VIEW_VIEW_H
#define VIEW_VIEW_H

#include "print/request.h"

/* All is borrowed, and outlives the view. */
struct view_context {
    const struct automaton *automaton;
    const struct request *request;
    const struct query *query;       /* for ASK_MATCHES and ASK_COUNT */
    const struct printer *printer;   /* for ASK_MATCHES */
    struct print_state *print_state; /* likewise */
    struct buffer *out;              /* drains by itself; the caller checks and flushes it */
    uint64_t *selected;              /* counts what the exit status depends on */
};

/* The first member of each view's own struct. A view concludes when it is fed the last piece. */
struct view {
    bool (*feed)(struct view *view, const struct piece *piece, struct reparse_error *error);
    void (*release)(struct view *view);
    bool truncated; /* the request's limit left trees out */
};

/* ASK_MATCHES and ASK_COUNT over all trees. The caller prints the header and the count. */
struct view *all_matches_new(const struct view_context *context, struct reparse_error *error);

/* ASK_LST over all trees, ASK_COLUMNS, ASK_DOT, ASK_COUNT_TREES and ASK_AMBIGUITIES. */
struct view *all_trees_new(const struct view_context *context, struct reparse_error *error);
struct view *columns_new(const struct view_context *context, struct reparse_error *error);
struct view *forest_dot_new(const struct view_context *context, struct reparse_error *error);
struct view *tree_count_new(const struct view_context *context, struct reparse_error *error);
struct view *ambiguities_new(const struct view_context *context, struct reparse_error *error);

#endif
