/* The forest travels in pieces, which follow each other without gap or overlap. */
#ifndef PARSE_PIECE_H
#define PARSE_PIECE_H

#include "parse/sets.h"

/* A piece holds whole characters.
 *
 * columns[i + 1] is the set of terminals that read byte i in some tree, and columns[0] repeats the
 * last column of the piece before, or is {START}. The paper's column at a character is then the
 * segments that lead from the set before it to its own.
 *
 * An accepted text ends with a piece that has no bytes and one or two steps: a line end that the
 * text lacked, if one was supplied, and {END}. Both lie at `offset`, and so no span includes them.
 * The pieces of a rejected text just stop.
 *
 * Pieces read from a file have sound ids and terminals, but may hold anything else. */
struct piece {
    uint64_t offset;
    const uint8_t *text; /* padded as in window.h */
    size_t length;
    size_t steps;            /* columns after the first: `length`, except in the last piece */
    const uint16_t *columns; /* NULL for a sink that takes only edges */
    const struct sets *sets;
    struct set in, out; /* the edges: the first and the last column */
    bool last;
    bool paused; /* the input is waiting, so nothing decided may be held back */
};

/* Where the segment between columns[step] and columns[step + 1] lies in the text. */
static inline uint64_t piece_offset(const struct piece *piece, size_t step) {
    return piece->offset + MIN(step, piece->length);
}

#endif
