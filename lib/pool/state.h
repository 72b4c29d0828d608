/* The inside of a pool, which pool.c and stages.c share. */
#ifndef POOL_STATE_H
#define POOL_STATE_H

#include <pthread.h>

#include "pool/cpus.h"
#include "pool/pool.h"

struct thread {
    struct pool *pool;
    pthread_t id;
    pthread_cond_t called; /* to a job, or to end */
    bool busy;
    /* These two serve the task whose number falls here, so that only it is woken. */
    pthread_cond_t admitted;
    atomic_uint sleepers;
};

struct pool {
    const struct run_options *run;
    const struct job *job;
    struct reparse_error *error;
    struct cpus cpus;

    pthread_mutex_t claiming; /* guards the next five */
    uint64_t issued;
    atomic_uint limit; /* of threads; 0 until a second one is first wanted */
    unsigned started, recruited;
    bool done;

    pthread_mutex_t waiting; /* goes with every condition, and guards `busy` and the next three */
    bool ending, closing;    /* the job, and the pool */
    atomic_uint parked;
    pthread_cond_t finished;
    _Atomic uint64_t serving[STAGE_COUNT]; /* the number of the task that may enter */
    atomic_bool halted;
    struct thread threads[]; /* the first is the caller's */
};

/* Most waits end sooner than a sleeping thread could wake, so a thread spins first. Call this with
 * a spin of all zeros, and again for as long as it is true and the wait goes on. */
struct spin {
    uint64_t began, latest;
};

bool keep_spinning(struct task *task, struct spin *spin);

/* How one thread has spent its time of late. All zeros to start. */
struct usage {
    uint64_t began, worked; /* the window's start: on the wall, and in work done */
    uint64_t pause;
    bool suspect;
};

/* Called between tasks, on any thread but the caller's. */
void park_if_useless(struct task *task, struct usage *usage);

/* Passes the stages that the task has not passed yet. */
void task_finish(struct task *task);

/* Ends the job with the task's error, once all earlier tasks have written. */
void task_halt(struct task *task, const struct reparse_error *error);

#endif
