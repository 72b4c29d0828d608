/* What an answer learns of the repairs in a piece, besides their marks. */
#ifndef REPAIR_DISTANCES_H
#define REPAIR_DISTANCES_H

#include <stddef.h>
#include <stdint.h>

/* A repaired record. */
struct repaired {
    uint64_t start, end;
    unsigned distance;
};

/* The repaired records that end in a piece, in order. All zeros is none. */
struct distances {
    const struct repaired *at;
    size_t count;
    size_t inherited; /* under --whole, those that ended earlier come first */
    uint64_t shift;   /* added to their offsets, with wrapping, it gives the piece's */
};

/* The edits in all the records that lie within a span. */
unsigned distances_within(struct distances distances, uint64_t start, uint64_t end);

/* For the warning. All zeros is none. */
struct repair_counts {
    uint64_t records, edits;
    uint64_t first_line; /* of the first edit */
};

/* Adds a piece's records, as far as they end at or before an offset. */
void repair_counts_add(struct repair_counts *counts, struct distances distances,
                       uint64_t edited_line, uint64_t before);

#endif
