/* Divides a piece between a worker and the ordered stage.
 *
 * A cut is a column across which an answer carries nothing that the piece itself does not tell. The
 * middle of a piece lies between its first and last cuts, and a worker deals with it alone. Only
 * the head before it and the tail after it wait for the neighbouring pieces. */
#ifndef FOREST_MIDDLE_H
#define FOREST_MIDDLE_H

#include "nfa/automaton.h"
#include "piece/piece.h"

#ifndef MIDDLE_MINIMUM /* a test build lowers it, so that short texts are divided too */
#define MIDDLE_MINIMUM 256
#endif

/* All zeros is empty, and the entire piece is then its tail. */
struct middle {
    size_t from, to;      /* steps, each at the start of a character or at the piece's end */
    uint32_t first, last; /* the picked tree's terminals in those two columns */
};

static inline bool middle_is_empty(const struct middle *middle) {
    return middle->from == middle->to;
}

/* A shorter piece does not repay a worker's tables. */
static inline bool may_have_middle(const struct piece *piece) {
    return !piece->last && piece->steps >= MIDDLE_MINIMUM;
}

static inline struct set piece_column(const struct piece *piece, size_t step) {
    return sets_get(piece->sets, piece->columns[step]);
}

static inline struct piece piece_tail(const struct piece *piece, const struct middle *middle) {
    return middle_is_empty(middle) ? *piece : piece_part(piece, middle->to, piece->steps);
}

/* The first step after this one that starts a character, or the number of steps. */
static inline size_t piece_next(const struct piece *piece, size_t step) {
    return piece_boundary(piece, step + 1);
}

/* The middle between the columns whose terminals all lie outside the `covered` nodes. It names no
 * terminals. */
struct middle middle_outside(const struct piece *piece, const struct automaton *automaton,
                             const bool *covered);

#endif
