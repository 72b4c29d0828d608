/* The walk forward through one repaired match, which adds its text and marks to the assembly. */
#ifndef REPAIR_WALK_H
#define REPAIR_WALK_H

#include "repair/state.h"

/* Where a walk stands. It refers to no worker, so another can take it on in the next block. */
struct walk {
    uint64_t at; /* in the original text */
    uint32_t position;
    unsigned distance, left; /* all its edits, and those still to make */
    bool has_read, ended;

    uint64_t record_start; /* in the assembly */
    unsigned noted;        /* the edits in the records that have closed */

    /* Deleted characters wait until it is known which groups close before them. */
    uint8_t deleted[4 * REPAIR_LIMIT];
    size_t deleted_length;
};

/* A match that starts after a character of the context, and has that many edits. */
struct walk walk_begin(const struct repairer *worker, uint64_t at, uint32_t context,
                       unsigned distance);

/* Goes on to the end of the match, or else of the aligner's block. */
bool walk_block(struct repairer *worker, struct aligner *aligner, const struct gap *gap,
                struct walk *walk);

/* Goes on to the end of the match, through as many blocks as it takes. */
bool walk_match(struct repairer *worker, struct aligner *aligner, const struct gap *gap,
                struct walk *walk);

#endif
