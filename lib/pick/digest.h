/* A piece boiled down to the few steps at which something happens.
 *
 * A step is quiet if it takes the n-th terminal of one set to the n-th of the next and nowhere
 * else, and passes no mark. Along quiet steps, then, which terminals are clean and which one is
 * picked stay the same by rank. So the backward pass and the pick need to visit only the other
 * steps, with ranks as their state. For most patterns and queries that is a few columns in a
 * hundred. */
#ifndef PICK_DIGEST_H
#define PICK_DIGEST_H

#include "dfa/table.h"
#include "nfa/step.h"
#include "parse/piece.h"
#include "simd/kernels.h"

/* A step between two sets of the piece, and which of their terminals are clean, by ascending rank.
 */
struct link {
    uint16_t from, to;
    struct set from_ranks, to_ranks;
};

struct digest {
    const struct kernels *kernels;
    const bool *tracked;
    struct stepper *stepper;
    const struct sets *sets;
    struct ids ids; /* of links */
    struct table linking, cleaning;
    u32_vec key;
    struct edge clean;
    bool branched; /* some link has a set of several terminals */
    bool loops;    /* some set is not quiet when it follows itself */

    unsigned too_loud;

    size_t room;
    uint32_t *step_room[2];
    uint16_t *link_room[2];

    /* The result: the steps that are not quiet, and each one's link. */
    const uint32_t *steps;
    const uint16_t *links;
    size_t count;
};

/* The digest must not move afterwards. False if memory ran out; the caller frees it either way. */
bool digest_init(struct digest *digest, const struct kernels *kernels, const bool *tracked,
                 struct stepper *stepper);
void digest_free(struct digest *digest);

/* Forgets all links, and takes sets from this store from now on. */
bool digest_restart(struct digest *digest, const struct sets *sets);

/* False if too many steps are loud for this to pay, or if the links do not fit. */
bool digest_piece(struct digest *digest, const struct piece *piece);

struct link digest_link(const struct digest *digest, uint16_t id);

#endif
