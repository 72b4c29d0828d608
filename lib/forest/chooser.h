/* The greedy pick as one more table, so that it too runs in lanes and on every thread.
 *
 * A state says where the path stands and which marks it passed on the way from the character
 * before. States with marks have odd ids, so a vector scan finds the few columns that an answer
 * needs. */
#ifndef FOREST_CHOOSER_H
#define FOREST_CHOOSER_H

#include "automaton/step.h"
#include "base/kernels.h"
#include "base/meter.h"
#include "forest/marks.h"
#include "parse/piece.h"
#include "parse/table.h"

/* Where the greedy path stands between two pieces, past the marks_after of its last terminal. */
struct cursor {
    uint32_t vertex, context;
};

/* Marks, as a place among the words of the states. */
struct action {
    uint32_t first, count;
};

struct chooser {
    const struct kernels *kernels;
    struct meter *meter;
    const bool *tracked;
    struct stepper stepper;
    struct ids ids;
    struct table table;
    VEC(struct action) actions; /* by state */
    mark_vec marks;
    u32_vec key;

    const struct sets *sets; /* whose ids are the table's inputs */
    uint64_t generation;
    uint16_t started; /* the state that the piece was run from */
    bool listed;      /* `steps` is filled in, and `states` only at those */
    size_t room;
    uint16_t *states; /* by step of the piece, and one more for the marks at its end */
    uint32_t *steps;  /* those that have marks */
    size_t step_count;
};

struct chooser *chooser_new(const struct automaton *automaton, const bool *tracked,
                            const struct kernels *kernels, struct meter *meter);
void chooser_free(struct chooser *chooser);

struct cursor cursor_after(const struct automaton *automaton, const bool *tracked,
                           uint32_t terminal, uint32_t context);

/* The innermost tracked node that is open at a cursor, or around a node; or NONE. */
uint32_t cursor_innermost(const struct automaton *automaton, const bool *tracked,
                          struct cursor cursor);
uint32_t tracked_around(const struct automaton *automaton, const bool *tracked, uint32_t node);

enum choosing { CHOSEN, CHOOSER_FULL, CHOOSER_UNJOINED };

/* A piece goes through these three in order. Only the second needs the piece before. */
enum choosing chooser_guess(struct chooser *chooser, const struct piece *piece);
enum choosing chooser_correct(struct chooser *chooser, const struct piece *piece,
                              struct cursor *cursor);
void chooser_list(struct chooser *chooser, const struct piece *piece);

/* After CHOOSER_FULL. Fails if that was for want of memory. */
bool chooser_flush(struct chooser *chooser, struct reparse_error *error);

/* The marks at one of the listed steps. */
static inline const struct mark *chooser_marks(const struct chooser *chooser, size_t step,
                                               size_t *count) {
    const struct action action = chooser->actions.at[chooser->states[step]];
    *count = action.count;
    return (const struct mark *)(chooser->ids.tuples.words.at + action.first);
}

#endif
