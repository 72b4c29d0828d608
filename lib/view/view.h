/* Answers that need more than one tree. A view takes the pieces in order, on one thread at a time.
 * If it can be divided, each worker has another of its kind for the middles of its pieces. */
#ifndef VIEW_VIEW_H
#define VIEW_VIEW_H

#include "forest/middle.h"
#include "piece/mark_list.h"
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
    const struct run_options *run;
    uint64_t line; /* where the first piece starts */
};

/* A piece that is divided. */
struct view_part {
    const struct piece *piece;
    uint64_t line; /* where it starts, if the view shows lines */
    /* If view_needs_pick, these are given, with the marks of node 0. Else the worker's view finds
     * the middle, before it writes anything. */
    struct middle *middle;
    struct mark_list marks;
};

struct view;

/* The first is called on the worker's own view, in parallel. If the middle is not empty, the
 * ordered view is then fed the head and given the second, if any; the worker's output follows, then
 * the third, and then the tail is fed. The second may come as soon as the worker's output drains.
 */
struct view_division {
    bool (*take_middle)(struct view *own, const struct view_part *part,
                        struct reparse_error *error);
    bool (*end_head)(struct view *view, const struct view *own, const struct view_part *part,
                     struct reparse_error *error);
    bool (*skip_middle)(struct view *view, struct view *own, const struct view_part *part,
                        struct reparse_error *error);
};

/* The first member of each view's own struct. A view concludes when it is fed the last piece. */
struct view {
    bool (*feed)(struct view *view, const struct piece *piece, struct reparse_error *error);
    void (*release)(struct view *view);
    bool truncated;                       /* the request's limit left trees out */
    const struct view_division *division; /* NULL if it cannot be divided */
};

/* Whether the request's view is divided by the picked matches, and by which pick. */
bool view_needs_pick(const struct automaton *automaton, const struct request *request);

/* Only occurrences have spans that depend on the pick. */
static inline enum pick view_pick(const struct automaton *automaton,
                                  const struct request *request) {
    return automaton->settings.framing == FRAMING_SEARCH ? request->pick : PICK_GREEDY;
}

/* ASK_MATCHES and ASK_COUNT over all trees. The caller prints the header and the count. */
struct view *all_matches_new(const struct view_context *context, struct reparse_error *error);

/* ASK_LST over all trees, ASK_COLUMNS, ASK_DOT, ASK_COUNT_TREES and ASK_AMBIGUITIES. */
struct view *all_trees_new(const struct view_context *context, struct reparse_error *error);
struct view *columns_new(const struct view_context *context, struct reparse_error *error);
struct view *forest_dot_new(const struct view_context *context, struct reparse_error *error);
struct view *tree_count_new(const struct view_context *context, struct reparse_error *error);
struct view *ambiguities_new(const struct view_context *context, struct reparse_error *error);

#endif
