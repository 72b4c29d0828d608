#include "pool/pool.h"

#include <pthread.h>

#include "base/vec.h"

enum {
    STACK_BYTES = 8 << 20,
    SPIN_NS = 8000, /* most stages come sooner than a sleeping thread could wake */
    CLAIMING = 1 << STAGE_COUNT
};

struct seat {
    struct pool *pool;
    pthread_t thread;
    pthread_cond_t called; /* for the task whose number falls here, so that only it is woken */
};

struct pool {
    const struct job *job;
    struct meter *meter;
    struct seat *seats;
    unsigned jobs;
    struct cpus cpus;

    pthread_mutex_t claiming; /* guards the next four */
    uint64_t issued;
    unsigned started;
    bool done, cannot_start;

    pthread_mutex_t waiting;
    _Atomic uint64_t serving[STAGE_COUNT];
    atomic_bool halted;
    struct reparse_error *error;
};

void task_phase(struct task *task, enum phase phase) {
    if (task->meter) {
        const uint64_t now = clock_of_thread(), spent = task->since ? now - task->since : 0;
        task->meter->phases[task->phase] += spent;
        task->meter->serial += task->held && task->phase != PHASE_WAIT ? spent : 0;
        task->since = now;
    }
    task->phase = phase;
}

static bool must_wait(const struct task *task, enum stage stage) {
    return task->pool->serving[stage] != task->number && !task->pool->halted;
}

static void await_stage(const struct task *task, enum stage stage) {
    struct pool *const pool = task->pool;
    if (!must_wait(task, stage))
        return;
    for (const uint64_t until = clock_now() + SPIN_NS; clock_now() < until;)
        if (!must_wait(task, stage))
            return;
    pthread_mutex_lock(&pool->waiting);
    while (must_wait(task, stage))
        pthread_cond_wait(&pool->seats[task->number % pool->jobs].called, &pool->waiting);
    pthread_mutex_unlock(&pool->waiting);
}

static bool hold(struct task *task, enum stage stage) {
    const enum phase phase = task->phase;
    task_phase(task, PHASE_WAIT);
    await_stage(task, stage);
    task_phase(task, phase);
    task->held |= 1U << stage;
    return !task->pool->halted;
}

void task_leave(struct task *task, enum stage stage) {
    struct pool *const pool = task->pool;
    if (!pool || task->more || !(task->held & 1U << stage))
        return;
    task_phase(task, task->phase);
    task->held &= ~(1U << stage);
    task->passed |= 1U << stage;
    pthread_mutex_lock(&pool->waiting);
    pool->serving[stage] = task->number + 1;
    pthread_mutex_unlock(&pool->waiting);
    pthread_cond_broadcast(&pool->seats[(task->number + 1) % pool->jobs].called);
}

bool task_enter(struct task *task, enum stage stage) {
    if (!task->pool)
        return true;
    /* Turns that the task skipped would otherwise hold up the next one until it ends. */
    for (enum stage earlier = 0; earlier < stage; earlier++)
        if (!((task->held | task->passed) & 1U << earlier)) {
            if (!hold(task, earlier))
                return false;
            task_leave(task, earlier);
        }
    return hold(task, stage);
}

static void finish(struct task *task) {
    task->more = false;
    for (enum stage stage = 0; stage < STAGE_COUNT; stage++)
        if (!(task->passed & 1U << stage) && hold(task, stage))
            task_leave(task, stage);
}

static void halt(const struct task *task, const struct reparse_error *error) {
    struct pool *const pool = task->pool;
    if (!(task->passed & 1U << STAGE_WRITE))
        await_stage(task, STAGE_WRITE);
    pthread_mutex_lock(&pool->waiting);
    if (!pool->halted)
        *pool->error = *error;
    pool->halted = true;
    pthread_mutex_unlock(&pool->waiting);
    for (unsigned i = 0; i < pool->jobs; i++)
        pthread_cond_broadcast(&pool->seats[i].called);
}

static void *serve(void *argument);

static void *begin_serving(void *argument) {
    const struct seat *const seat = argument;
    cpus_release(&seat->pool->cpus);
    return serve(argument);
}

/* One more thread for each claim, so a short text starts few. */
static void start_worker(struct pool *pool) {
    pthread_attr_t attributes;
    if (pool->started == pool->jobs || pool->cannot_start || pthread_attr_init(&attributes))
        return;
    struct seat *const seat = &pool->seats[pool->started];
    cpus_start_elsewhere(&pool->cpus, pool->started, &attributes);
    pool->cannot_start = pthread_attr_setstacksize(&attributes, STACK_BYTES) ||
                         pthread_create(&seat->thread, &attributes, begin_serving, seat);
    pool->started += !pool->cannot_start;
    pthread_attr_destroy(&attributes);
}

static enum claim take_claim(struct task *task, struct reparse_error *error) {
    struct pool *const pool = task->pool;
    enum claim claim = CLAIM_LATER;
    task_phase(task, PHASE_WAIT);
    pthread_mutex_lock(&pool->claiming);
    task_phase(task, PHASE_READ);
    task->held = CLAIMING;
    while (claim == CLAIM_LATER)
        claim = pool->done || pool->halted ? CLAIM_DONE
                                           : pool->job->claim(pool->job->self, task->worker, error);
    task->number = pool->issued++;
    pool->done = claim != CLAIM_WORK;
    if (claim == CLAIM_WORK && task->number >= 2)
        start_worker(pool);
    task_phase(task, PHASE_READ);
    task->held = task->passed = 0;
    pthread_mutex_unlock(&pool->claiming);
    return claim;
}

static void *serve(void *argument) {
    const struct seat *const seat = argument;
    struct pool *const pool = seat->pool;
    struct task task = {pool, pool->meter, .worker = (unsigned)(seat - pool->seats)};
    struct reparse_error error = {0};
    for (enum claim claim; (claim = take_claim(&task, &error)) != CLAIM_DONE; finish(&task))
        if (claim == CLAIM_FAILED || !pool->job->work(pool->job->self, &task, &error)) {
            halt(&task, &error);
            break;
        }
    return NULL;
}

static void join_workers(struct pool *pool) {
    pthread_mutex_lock(&pool->claiming);
    pool->done = true;
    pthread_mutex_unlock(&pool->claiming);
    for (unsigned i = 1; i < pool->started; i++)
        pthread_join(pool->seats[i].thread, NULL);
}

bool pool_run(const struct job *job, unsigned jobs, struct meter *meter,
              struct reparse_error *error) {
    struct pool pool = {job,
                        meter,
                        calloc(jobs, sizeof(struct seat)),
                        jobs,
                        .claiming = PTHREAD_MUTEX_INITIALIZER,
                        .started = 1,
                        .waiting = PTHREAD_MUTEX_INITIALIZER,
                        .error = error};
    if (!pool.seats)
        return fail_memory(error);
    for (unsigned i = 0; i < jobs; i++)
        pool.seats[i] = (struct seat){&pool, .called = PTHREAD_COND_INITIALIZER};
    cpus_find(&pool.cpus);
    serve(&pool.seats[0]);
    join_workers(&pool);
    for (unsigned i = 0; i < jobs; i++)
        pthread_cond_destroy(&pool.seats[i].called);
    pthread_mutex_destroy(&pool.claiming);
    pthread_mutex_destroy(&pool.waiting);
    free(pool.seats);
    return !pool.halted;
}
