/* What the views of the forest share. Under --search and --lines, text that a match covers could
 * also have been skipped, and that is no ambiguity. So most views see one forest for each picked
 * match, confined to its span. */
#ifndef VIEW_FOREST_WALK_H
#define VIEW_FOREST_WALK_H

#include "forest/subforest.h"
#include "view/view.h"

struct forest_walk;

/* Any of the functions may be NULL. */
struct forest_walk_kind {
    size_t
        size; /* of the view's own struct, which starts with a forest walk and is zeros at first */
    bool raw; /* it sees the forest as it is, framing and all */
    /* Takes each column of each forest. A forest ends in a column graph whose target 0 is the
     * end-mark.
     */
    bool (*take_column)(struct forest_walk *walk, const struct column *column,
                        const struct column_graph *graph, struct reparse_error *error);
    /* Or takes each forest at once, in `subforest`. */
    bool (*take_subforest)(struct forest_walk *walk, struct reparse_error *error);
    void (*conclude)(struct forest_walk *walk);
    void (*release)(struct forest_walk *walk);
};

struct forest_walk {
    struct view view;
    const struct forest_walk_kind *kind;
    struct view_context context;
    struct store store;
    struct subforest subforest;
    uint64_t number;           /* of the column in hand; at first, that of the subforest's first */
    uint64_t line, characters; /* that column's line, and how much of it lies before */
    bool matched;              /* the pattern has matched somewhere */
    struct picker *picker;     /* NULL if the columns go straight to the view */
    bool *tracked;
    uint64_t start, end; /* of the picked match that waits for its columns, each or UINT64_MAX */
};

struct view *walk_new(const struct forest_walk_kind *kind, const struct view_context *context,
                      struct reparse_error *error);

/* Appends a symbol that lies in the column, after a space if `begun`, which it then sets.
 * A terminal shows its character. The end-mark is left out. */
void walk_spell(const struct forest_walk *walk, struct buffer *out, bool *begun,
                const struct column *column, uint32_t vertex);

#endif
