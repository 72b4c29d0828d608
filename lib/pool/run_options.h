/* How the work is run. No answer depends on any of this. */
#ifndef POOL_RUN_OPTIONS_H
#define POOL_RUN_OPTIONS_H

#include "pool/cpus.h"
#include "pool/meter.h"
#include "simd/kernels.h"

enum { CHUNK_DEFAULT = 128 << 10, CHUNK_LIMIT = 1 << 20 };

struct run_options {
    unsigned jobs; /* from 1 to JOBS_LIMIT */
    size_t chunk;  /* from 1 to CHUNK_LIMIT */
    const struct kernels *kernels;
    struct meter *meter; /* may be NULL */
    /* May be NULL. It is called in order; `total` is 0 if it is not known. */
    void (*progress)(void *observer, uint64_t done, uint64_t total);
    void *observer;
    path_set disabled;
    /* May be NULL. Each new thread calls it first, and frees the result last. */
    void *(*prepare_heap)(const struct run_options *run);
};

/* Sets the kernels and the disabled paths, as the environment asks. */
static inline bool run_options_read_environment(struct run_options *run,
                                                struct reparse_error *error) {
    return (run->kernels = kernels_choose(error)) && paths_disabled(&run->disabled, error);
}

static inline bool run_allows(const struct run_options *run, enum path path) {
    return !paths_have(run->disabled, path);
}

static inline void report_progress(const struct run_options *run, uint64_t done, uint64_t total) {
    if (run->progress)
        run->progress(run->observer, done, total);
}

#endif
