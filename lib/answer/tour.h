/* What the views of the forest share. Under --search and --lines, text that a match covers could
 * also have been skipped, and that is no ambiguity. So most views see one forest for each picked
 * match, confined to its span. */
#ifndef ANSWER_TOUR_H
#define ANSWER_TOUR_H

#include "answer/view.h"
#include "forest/grove.h"

struct tour;

/* Any of the functions may be NULL. */
struct tour_kind {
    size_t size; /* of the view's own struct, which starts with a tour and is zeros at first */
    bool raw;    /* it sees the forest as it is, framing and all */
    /* Takes each column of each forest. A forest ends in a passage whose target 0 is the end-mark.
     */
    bool (*take_column)(struct tour *tour, const struct column *column,
                        const struct passage *passage, struct reparse_error *error);
    /* Or takes each forest at once, in `grove`. */
    bool (*take_grove)(struct tour *tour, struct reparse_error *error);
    void (*conclude)(struct tour *tour);
    void (*release)(struct tour *tour);
};

struct tour {
    struct view view;
    const struct tour_kind *kind;
    struct view_context context;
    struct store store;
    struct grove grove;
    uint64_t number;           /* of the column in hand; at first, that of the grove's first */
    uint64_t line, characters; /* that column's line, and how much of it lies before */
    bool matched;              /* the pattern has matched somewhere */
    struct picker *picker;     /* NULL if the columns go straight to the view */
    bool *tracked;
    uint64_t start, end; /* of the picked match that waits for its columns, each or UINT64_MAX */
};

struct view *tour_new(const struct tour_kind *kind, const struct view_context *context,
                      struct reparse_error *error);

/* Appends a symbol that lies in the column, after a space if `begun`, which it then sets.
 * A terminal shows its character. The end-mark is left out. */
void tour_spell(const struct tour *tour, struct buffer *out, bool *begun,
                const struct column *column, uint32_t vertex);

#endif
