/* The forest travels in pieces, which follow each other without gap or overlap. */
#ifndef PIECE_PIECE_H
#define PIECE_PIECE_H

#include "dfa/sets.h"

/* A piece holds whole characters.
 *
 * columns[i + 1] is the set of terminals that read byte i in some tree, and columns[0] repeats the
 * last column of the piece before, or is {START}. The paper's column at a character is then the
 * segments that lead from the set before it to its own.
 *
 * An accepted text ends with a piece that has no bytes. Its steps are the line end that the text
 * lacked, if one was supplied (LF, or CR and LF), and {END}. All lie at `offset`, so no span
 * includes them. The pieces of a rejected text just stop.
 *
 * Pieces read from a file have sound ids and terminals, but may hold anything else. */
struct piece {
    uint64_t offset;
    const uint8_t *text; /* padded as in window.h */
    size_t length;
    size_t steps;            /* columns after the first: `length`, except in the last piece */
    const uint16_t *columns; /* NULL if it has marks, or for a sink that takes only edges */
    const struct sets *sets;
    struct set in, out; /* the edges: the first and the last column */
    bool last;
    bool paused;   /* the input is waiting, so nothing decided may be held back */
    bool narrowed; /* it may lack trees other than the greedy one; `in` then need not be clean */
    /* For DETAIL_GREEDY, in place of the columns: that tree's marks, and its terminal at the start.
     */
    const struct mark_list *marks;
    uint32_t terminal;
};

/* Where the segment between columns[step] and columns[step + 1] lies in the text. */
static inline uint64_t piece_offset(const struct piece *piece, size_t step) {
    return piece->offset + MIN(step, piece->length);
}

/* The steps from `from` up to `to` of a piece that has bytes for them. */
static inline struct piece piece_part(const struct piece *piece, size_t from, size_t to) {
    struct piece part = *piece;
    part.offset += from;
    part.text += from;
    part.length = part.steps = to - from;
    part.columns += from;
    part.in = sets_get(piece->sets, piece->columns[from]);
    part.out = sets_get(piece->sets, piece->columns[to]);
    part.paused &= to == piece->steps;
    return part;
}

/* The first step from this one on that starts a character, or the number of steps. */
static inline size_t piece_boundary(const struct piece *piece, size_t step) {
    while (step < piece->steps && sets_is_inner(piece->sets, piece->columns[step + 1]))
        step++;
    return step;
}

/* The character that a step of the last piece reads, short of the final one. */
static inline uint8_t piece_supplied(const struct piece *piece, size_t step) {
    return step + 2 == piece->steps ? '\n' : '\r';
}

#endif
