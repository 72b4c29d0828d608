/* The greedy pick as one more table, so that it too runs in lanes and on every thread.
 *
 * It runs over a piece's digest, or else over all its columns, and not at all where every step is
 * uniform. A state says where the path stands and which marks it passed in the last step. States
 * with marks have odd ids. */
#ifndef PICK_CHOOSER_H
#define PICK_CHOOSER_H

#include "pick/digest.h"
#include "pick/mark_list.h"
#include "pool/meter.h"

struct chooser {
    const struct kernels *kernels;
    struct meter *meter;
    const bool *tracked;
    struct stepper stepper;
    struct ids ids;
    struct table by_column, by_link;
    VEC(uint16_t) by_tagged; /* the state for a tagged set's id; 0 if not looked up yet */
    VEC(struct action) state_actions;
    u32_vec state_lones; /* see chooser_lone */
    mark_vec marks;
    u32_vec key;
    struct digest digest;
    uint64_t generation; /* of the digest's sets */

    bool digested;
    size_t length;    /* of the run */
    uint16_t started; /* the state that it was made from */
    uint16_t closing; /* a state with the marks at the piece's end */
    size_t repeated;  /* marks at its start that the piece before has had */
    size_t room;
    uint16_t *states;

    /* The result: the steps that have marks. The piece's end counts as one more step. */
    uint32_t *steps; /* in `own_steps`, or the raw piece's */
    uint32_t *own_steps;
    uint16_t *entries; /* the state that has each step's marks */
    size_t count;
};

struct chooser *chooser_new(const struct automaton *automaton, const bool *tracked,
                            const struct kernels *kernels, struct meter *meter);
void chooser_free(struct chooser *chooser);

/* A full chooser has to be flushed. A raw piece that it is full for has to be cleaned. */
enum choosing { CHOSEN, CHOOSER_FULL, CHOOSER_UNJOINED };

/* A piece goes through these three in order. Only the second needs the piece before: it moves the
 * greedy path's terminal from this one's start to its end. */
enum choosing chooser_guess(struct chooser *chooser, const struct piece *piece);
enum choosing chooser_correct(struct chooser *chooser, const struct piece *piece,
                              uint32_t *terminal);
struct mark_list chooser_list(struct chooser *chooser, const struct piece *piece);

/* Fails if the chooser seemed full because memory ran out. */
bool chooser_flush(struct chooser *chooser, struct reparse_error *error);

#endif
