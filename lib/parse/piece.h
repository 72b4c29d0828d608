/* The forest travels in pieces, which follow each other without gap or overlap. */
#ifndef PARSE_PIECE_H
#define PARSE_PIECE_H

#include "dfa/sets.h"

/* With this, a piece's columns are still the forward states, and `steps` lists the loud ones.
 *
 * If `sounds` is set, the steps were judged by is_uniform, and each loud one leads to a set whose
 * tag tells its sound. Where all are uniform, the sink needs no backward pass at all. With
 * `clean`, the listed steps have clean columns, and all others are quiet. Else they were judged by
 * is_quiet. A sink that cannot use the piece sets `declined`, and gets it again in another form. */
struct raw {
    uint32_t *steps; /* with room for one more */
    size_t count;
    const struct interned *sounds;
    bool clean, declined;
};

enum { TAG_NONE, TAG_MIXED, TAG_SOUNDS, TAG_LIMIT = 1 << 14 };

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
    const uint16_t *columns; /* NULL for a sink that takes only edges */
    const struct sets *sets;
    struct set in, out; /* the edges: the first and the last column */
    bool last;
    bool paused;     /* the input is waiting, so nothing decided may be held back */
    bool narrowed;   /* it may lack trees other than the greedy one; `in` then need not be clean */
    struct raw *raw; /* NULL for a clean piece */
};

enum { LOUD_PIECES = 16 }; /* that are not even counted, after one that was too loud */

/* With more loud steps than this, visiting all steps in lanes is faster than visiting only those.
 * With many sets, the tables of pairs of them that the latter needs outgrow the CPU's caches. */
static inline size_t loud_limit(const struct piece *piece) {
    enum { MANY_SETS = 2000 };
    return piece->steps / (ids_bound(&piece->sets->ids) > MANY_SETS ? 10 : 3) + 4;
}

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
