/* Where pieces go. */
#ifndef PARSE_SINK_H
#define PARSE_SINK_H

#include "nfa/step.h"
#include "parse/piece.h"
#include "pool/pool.h"
#include "simd/kernels.h"

enum detail {
    DETAIL_EDGES,  /* no columns */
    DETAIL_SKETCH, /* enough for the pattern's nodes; see forward_pass */
    DETAIL_COLUMNS
};

/* A sink that cares about few steps says which. The forward pass then marks the others, the loud
 * ones, as it goes, and the sink gets raw pieces. There are two ways to tell; see struct raw. */
struct hearing {
    bool (*is_quiet)(const void *self, struct stepper *stepper, struct set from, struct set to);
    /* Whether the step means the same to the sink in every tree. It then stores that meaning, its
     * sound, which has no words if the step is quiet. */
    bool (*is_uniform)(const void *self, struct stepper *stepper, struct set from, struct set to,
                       u32_vec *sound);
    const void *self;
};

/* `take` is called on many threads at once, and uses the task's later turns to keep order. */
struct sink {
    bool (*take)(void *self, struct task *task, const struct piece *piece,
                 struct reparse_error *error);
    void *self;
    enum detail detail;
    const struct hearing *hearing; /* may be NULL */
    /* Set if only the greedy tree matters: its terminal after the pieces that are past STAGE_PICK.
     */
    const uint32_t *greedy;
    size_t long_piece; /* unless 0, a piece of this length gets only its edges after all */
};

/* Has every column built, and so checked, and then drops it. */
struct sink sink_of_nothing(void);

#endif
