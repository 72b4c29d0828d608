/* Where pieces go, and how the work of making them is run. */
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

enum { CHUNK_DEFAULT = 128 << 10, CHUNK_LIMIT = 1 << 20 };

/* No answer depends on any of this. */
struct run_options {
    unsigned jobs; /* from 1 to JOBS_LIMIT */
    size_t chunk;  /* from 1 to CHUNK_LIMIT */
    const struct kernels *kernels;
    struct meter *meter; /* may be NULL */
    /* May be NULL. It is called in order; `total` is 0 if it is not known. */
    void (*progress)(void *observer, uint64_t done, uint64_t total);
    void *observer;
};

static inline void report_progress(const struct run_options *run, uint64_t done, uint64_t total) {
    if (run->progress)
        run->progress(run->observer, done, total);
}

#endif
