/* A gap that is open at a piece's end cannot be repaired yet. It is carried over to a later piece:
 * all of it, or in a search only what follows its last cut. */
#ifndef REPAIR_CARRY_H
#define REPAIR_CARRY_H

#include "repair/state.h"

/* Borders are the marks at which gaps open and close: those of skipped lines, or in a search those
 * of the occurrences. */

struct border {
    bool found;
    bool opens_gap;
    struct spot spot; /* past the last entry, if none was found */
    size_t step;      /* the piece's length, if none was found */
};

/* What finds the borders of one piece. */
struct borders {
    const struct marked_piece *piece;
    uint32_t node;
    bool searching;
};

static inline struct borders borders_of(const struct automaton *automaton,
                                        const struct marked_piece *piece) {
    const bool searching = automaton->settings.framing == FRAMING_SEARCH;
    return (struct borders){piece, searching ? 0 : automaton->skipped, searching};
}

/* The first at or after a spot, and the last of all. */
struct border border_from(const struct borders *borders, struct spot from);
struct border border_last(const struct borders *borders);

/* The part of a piece that its own worker deals with. */
struct share {
    struct gap text; /* all of the piece's, whether it is in a gap or not */
    size_t length;   /* the rest is carried over */
    bool postponed;  /* all is carried over, along with what was before */
};

/* Takes the piece through STAGE_REPAIR. Unless the share is postponed, the worker's `carry` is then
 * the gap that is open at the piece's start, if any. The caller sets the share's text, but for the
 * context before it. */
bool carry_over(struct repairer *worker, const struct marked_piece *marked, struct border last,
                struct share *share);

/* The gap between two steps of the piece. */
bool share_gap(struct repairer *worker, const struct share *share, size_t from, size_t to,
               struct gap *gap);

/* The worker's carried gap, with the piece's text up to the step at which it ends. */
bool carried_gap(struct repairer *worker, const struct share *share, size_t to, struct gap *gap);

#endif
