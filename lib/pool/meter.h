/* Where a run's time goes, for --stats. */
#ifndef POOL_METER_H
#define POOL_METER_H

#include <stdatomic.h>
#include <stdint.h>

#include "pool/paths.h"

enum phase {
    PHASE_READ,
    PHASE_REACH,
    PHASE_JOIN,
    PHASE_BUILD,
    PHASE_PICK,
    PHASE_FORMAT,
    PHASE_WRITE,
    PHASE_WAIT,
    PHASE_COUNT
};

enum meter_tally {
    TALLY_BYTES,
    TALLY_CHUNKS,
    TALLY_REPAIRS,        /* edges at which a guess was wrong */
    TALLY_REPAIRED_BYTES, /* run again because of them */
    TALLY_WAITING_BYTES,  /* that went through the backlog */
    TALLY_STATES,         /* computed by all workers */
    TALLY_FLUSHES,        /* of a full cache */
    TALLY_COUNT
};

/* All zeros to start. Times are in nanoseconds of CPU. */
struct meter {
    _Atomic uint64_t phases[PHASE_COUNT];
    _Atomic uint64_t serial; /* the part of them that threads spent in ordered stages */
    _Atomic uint64_t tallies[TALLY_COUNT];
    _Atomic uint64_t paths[PATH_COUNT]; /* the bytes that each has dealt with */
};

/* The meter may be NULL. */
static inline void meter_add(struct meter *meter, enum meter_tally tally, uint64_t amount) {
    if (meter)
        atomic_fetch_add_explicit(&meter->tallies[tally], amount, memory_order_relaxed);
}

static inline void meter_path(struct meter *meter, enum path path, uint64_t bytes) {
    if (meter)
        atomic_fetch_add_explicit(&meter->paths[path], bytes, memory_order_relaxed);
}

/* Nanoseconds: on the wall, and of this thread's CPU time. */
uint64_t clock_now(void);
uint64_t clock_of_thread(void);

#endif
