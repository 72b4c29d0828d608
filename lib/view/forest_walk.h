/* What the views of the forest share. Under --search and --lines, text that a match covers could
 * also have been skipped, and that is no ambiguity. So most views see one forest for each picked
 * match, confined to its span. */
#ifndef VIEW_FOREST_WALK_H
#define VIEW_FOREST_WALK_H

#include "forest/count_dfa.h"
#include "forest/subforest.h"
#include "view/view.h"

struct forest_walk;

/* Any of the functions may be NULL. */
struct forest_walk_kind {
    /* That of the view's own struct, which starts with a forest walk and is zeros at first. */
    size_t size;
    bool raw; /* it sees the forest as it is, framing and all */
    /* Takes each column of each forest. A forest ends in a column graph whose target 0 is the
     * end-mark. */
    bool (*take_column)(struct forest_walk *walk, const struct column *column,
                        const struct column_graph *graph, struct reparse_error *error);
    /* Or takes each forest at once, in `subforest`. */
    bool (*take_subforest)(struct forest_walk *walk, struct reparse_error *error);
    void (*conclude)(struct forest_walk *walk);
    void (*release)(struct forest_walk *walk);

    /* The rest is for a view that can be divided. */
    bool shows_places; /* it uses `line` and `characters` */
    /* Unless `many` is 0, a stretch with fewer trees than that may come as their number alone. */
    uint32_t many;
    bool (*take_count)(struct forest_walk *walk, uint32_t count);
    /* Takes over what a worker's view has gathered. */
    void (*collect)(struct forest_walk *walk, struct forest_walk *own);
};

/* For the views of picked matches, and for those that take the columns of an entire text. */
extern const struct view_division divided_by_matches, divided_by_stretches;

/* Where a picked match opens or closes, as a step of the piece. */
struct match_bound {
    uint32_t step;
    bool closes;
};

typedef VEC(struct match_bound) match_bound_vec;

/* What a walk knows of the divided piece at hand. */
struct walk_part {
    size_t step; /* the store has had the columns before it, or has passed over them */
    /* The rest is a worker's. */
    match_bound_vec bounds;
    size_t unfinished;    /* the first of them whose match reaches the tail */
    match_bound_vec left; /* those before it that the ordered view has to take */
    struct strategy strategy;
    struct count_dfa counts;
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
    uint64_t start, end; /* of the picked match that waits for its columns, each or NOT_YET */
    struct walk_part part;
};

#define NOT_YET UINT64_MAX

struct view *walk_new(const struct forest_walk_kind *kind, const struct view_context *context,
                      struct reparse_error *error);

/* Appends a symbol that lies in the column, after a space if `begun`, which it then sets.
 * A terminal shows its character. The end-mark is left out. */
void walk_spell(const struct forest_walk *walk, struct buffer *out, bool *begun,
                const struct column *column, uint32_t vertex);

/* These serve for dividing. */

/* Takes the piece's columns from `part.step` up to this one: to the view if there is no picker, and
 * else into the store. */
bool walk_take_columns(struct forest_walk *walk, const struct piece *piece, size_t step,
                       struct reparse_error *error);

/* Passes over them instead. No match may wait. */
bool walk_skip_columns(struct forest_walk *walk, const struct piece *piece, size_t step,
                       struct reparse_error *error);

/* Hands the waiting match to the view, if it has closed and the store has its columns. */
bool walk_offer_match(struct forest_walk *walk, struct reparse_error *error);

/* Makes a worker's walk ready for a piece. */
bool walk_begin_part(struct forest_walk *walk, const struct view_part *part,
                     struct reparse_error *error);

/* The first step of a piece whose place a worker can show, or one past all. */
static inline size_t walk_first_known(const struct forest_walk *walk, const struct piece *piece) {
    if (!walk->kind->shows_places)
        return 0;
    const uint8_t *const newline = memchr(piece->text, '\n', piece->length);
    return newline ? (size_t)(newline - piece->text) + 1 : piece->steps;
}

/* Whether the worker's walk counts by the DFA. */
static inline bool walk_counts(const struct forest_walk *walk) {
    return walk->kind->many && run_allows(walk->context.run, PATH_COUNT_DFA);
}

/* Hands a count to the view. False if memory ran out. */
static inline bool walk_take_count(struct forest_walk *walk, uint32_t count) {
    return !walk->kind->take_count || walk->kind->take_count(walk, count);
}

void walk_collect(struct forest_walk *walk, struct forest_walk *own);

#endif
