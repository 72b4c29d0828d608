/* The thread pool. Each free worker claims the next chunk and takes it through every phase while it
 * is still in that core's cache. The few steps that must go in order are turns, which the tickets
 * take in the order of their claims. */
#ifndef BASE_CONVEYOR_H
#define BASE_CONVEYOR_H

#include "base/cpus.h"
#include "base/error.h"
#include "base/meter.h"

enum turn { TURN_JOIN, TURN_PICK, TURN_WRITE, TURN_COUNT };

/* One with no conveyor serves for work after the pool has ended: all turns are then free. */
struct ticket {
    struct conveyor *conveyor;
    struct meter *meter; /* may be NULL */
    uint64_t number;
    unsigned worker; /* from 0, below the number of jobs */
    unsigned held, passed;
    bool more; /* the ticket will need its turns again, so leaving does not give them up */
    enum phase phase;
    uint64_t since;
};

enum claim { CLAIM_WORK, CLAIM_LATER, CLAIM_DONE, CLAIM_FAILED };

struct job {
    /* Runs on one thread at a time, and must not block for long. */
    enum claim (*claim)(void *self, unsigned worker, struct reparse_error *error);
    bool (*work)(void *self, struct ticket *ticket, struct reparse_error *error);
    void *self;
};

/* Works on the calling thread and up to `jobs` - 1 others; if one cannot start, the rest do its
 * share. After a failure, the earlier tickets still finish and the later ones never write. */
bool conveyor_run(const struct job *job, unsigned jobs, struct meter *meter,
                  struct reparse_error *error);

/* Waits for a turn. If it is false, another ticket has failed: give up and leave the error alone.
 */
bool ticket_enter(struct ticket *ticket, enum turn turn);
void ticket_leave(struct ticket *ticket, enum turn turn);

/* Charges the time from now on to a phase. */
void ticket_phase(struct ticket *ticket, enum phase phase);

#endif
