/* The thread pool. Each free worker claims the next task, usually a chunk, and takes it through
 * every phase while it is still in that core's cache. The few steps that must go in order are
 * ordered stages, which the tasks enter one at a time, in the order of their claims. */
#ifndef POOL_POOL_H
#define POOL_POOL_H

#include "pool/run_options.h"

/* A task enters them in this order, and may leave any out. */
enum stage { STAGE_JOIN, STAGE_PICK, STAGE_LINES, STAGE_REPAIR, STAGE_WRITE, STAGE_COUNT };

/* One with no pool serves for work on a single thread: all stages are then free. */
struct task {
    struct pool *pool;
    struct meter *meter; /* may be NULL */
    uint64_t number;
    unsigned worker; /* from 0, below the number of jobs */
    unsigned held, passed;
    bool more; /* the task will need its stages again, so leaving does not give them up */
    enum phase phase;
    uint64_t since, charged; /* the last metering, on the common clock and on the thread's */
    uint64_t spun;           /* nanoseconds that its thread has spent spinning */
};

enum claim { CLAIM_WORK, CLAIM_LATER, CLAIM_DONE, CLAIM_FAILED };

struct job {
    /* Runs on one thread at a time, and must not block for long. */
    enum claim (*claim)(void *self, unsigned worker, struct reparse_error *error);
    bool (*work)(void *self, struct task *task, struct reparse_error *error);
    void *self;
};

/* Threads start when a job first has work for them, and then last as long as the pool. The options
 * are borrowed. NULL if memory ran out. */
struct pool *pool_new(const struct run_options *run);
void pool_free(struct pool *pool);

/* Works on the calling thread and up to `jobs` - 1 others; if one cannot start, the rest do its
 * share. After a failure, the earlier tasks still finish and the later ones never write. */
bool pool_run(struct pool *pool, const struct job *job, struct reparse_error *error);

/* The same, with a pool of its own. */
bool pool_run_once(const struct run_options *run, const struct job *job,
                   struct reparse_error *error);

/* Waits to enter a stage. If it is false, another task has failed: give up and leave the error
 * alone. */
bool task_enter(struct task *task, enum stage stage);
void task_leave(struct task *task, enum stage stage);

void task_meter(struct task *task);

/* Charges the time from now on to a phase. */
static inline void task_phase(struct task *task, enum phase phase) {
    if (task->meter)
        task_meter(task);
    task->phase = phase;
}

#endif
