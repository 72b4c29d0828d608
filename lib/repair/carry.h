/* A gap that is open at a piece's end cannot be repaired yet. It is carried over to a later piece:
 * all of it, or in a search only what follows its last cut. */
#ifndef REPAIR_CARRY_H
#define REPAIR_CARRY_H

#include "repair/borders.h"
#include "repair/state.h"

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
