/* The threads of a pool, and how they claim their tasks. */
#include "pool/state.h"

#include <stdlib.h>
#include <sys/resource.h>

#include "base/vec.h"

enum {
    STACK_BYTES = 8 << 20,   /* a caller's visitor runs on it too */
    THREAD_BYTES = 48 << 20, /* of address space, roughly, with its stack and its tables */
    CLAIMING = 1 << STAGE_COUNT
};

/* Tasks go in order, so a thread that has no CPU holds up all the others. */
static unsigned thread_limit(const struct run_options *run) {
    struct rlimit space;
    unsigned limit = run->jobs;
    if (!getrlimit(RLIMIT_AS, &space) && space.rlim_cur / THREAD_BYTES < limit)
        limit = (unsigned)MAX(space.rlim_cur / THREAD_BYTES, 1);
    const unsigned capped =
        run_allows(run, PATH_THREAD_CAP) && limit > 1 ? MIN(limit, cpu_count()) : limit;
    meter_path(run->meter, PATH_THREAD_CAP, limit - capped);
    return capped;
}

static void *live(void *argument);

static bool start_thread(struct pool *pool, struct thread *thread) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes))
        return false;
    cpus_start_elsewhere(&pool->cpus, pool->started, &attributes);
    const bool started = !pthread_attr_setstacksize(&attributes, STACK_BYTES) &&
                         !pthread_create(&thread->id, &attributes, live, thread);
    pthread_attr_destroy(&attributes);
    pool->started += started;
    return started;
}

/* One more thread for each claim, so a short text takes few. */
static void recruit(struct pool *pool) {
    if (!pool->limit) {
        pool->limit = thread_limit(pool->run);
        cpus_find(&pool->cpus);
    }
    if (pool->recruited == pool->limit)
        return;
    struct thread *const thread = &pool->threads[pool->recruited];
    if (pool->recruited == pool->started && !start_thread(pool, thread)) {
        pool->limit = pool->started;
        return;
    }
    pool->recruited++;
    pthread_mutex_lock(&pool->waiting);
    thread->busy = true;
    pthread_cond_signal(&thread->called);
    pthread_mutex_unlock(&pool->waiting);
}

static void lock_claiming(struct task *task) {
    pthread_mutex_t *const claiming = &task->pool->claiming;
    if (!pthread_mutex_trylock(claiming))
        return;
    task_phase(task, PHASE_WAIT);
    for (struct spin spin = {0}; keep_spinning(task, &spin);)
        if (!pthread_mutex_trylock(claiming))
            return;
    pthread_mutex_lock(claiming);
}

static enum claim take_claim(struct task *task, struct reparse_error *error) {
    struct pool *const pool = task->pool;
    enum claim claim = CLAIM_LATER;
    lock_claiming(task);
    task_phase(task, PHASE_READ);
    task->held = CLAIMING;
    while (claim == CLAIM_LATER)
        claim = pool->done || pool->halted ? CLAIM_DONE
                                           : pool->job->claim(pool->job->self, task->worker, error);
    task->number = pool->issued++;
    pool->done = claim != CLAIM_WORK;
    if (claim == CLAIM_WORK && task->number >= 2 && pool->run->jobs > 1)
        recruit(pool);
    task_phase(task, PHASE_READ);
    task->held = task->passed = 0;
    pthread_mutex_unlock(&pool->claiming);
    return claim;
}

static void serve(struct pool *pool, unsigned worker) {
    struct task task = {pool, pool->run->meter, .worker = worker};
    struct reparse_error error = {0};
    struct usage usage = {0};
    for (enum claim claim; (claim = take_claim(&task, &error)) != CLAIM_DONE;) {
        if (claim == CLAIM_FAILED || !pool->job->work(pool->job->self, &task, &error)) {
            task_halt(&task, &error);
            return;
        }
        task_finish(&task);
        if (worker && run_allows(pool->run, PATH_THREAD_CAP))
            park_if_useless(&task, &usage);
    }
}

static void *live(void *argument) {
    struct thread *const thread = argument;
    struct pool *const pool = thread->pool;
    cpus_release(&pool->cpus);
    void *const heap = pool->run->prepare_heap ? pool->run->prepare_heap(pool->run) : NULL;
    pthread_mutex_lock(&pool->waiting);
    while (!pool->closing) {
        if (!thread->busy) {
            pthread_cond_wait(&thread->called, &pool->waiting);
            continue;
        }
        pthread_mutex_unlock(&pool->waiting);
        serve(pool, (unsigned)(thread - pool->threads));
        pthread_mutex_lock(&pool->waiting);
        thread->busy = false;
        pthread_cond_signal(&pool->finished);
    }
    pthread_mutex_unlock(&pool->waiting);
    free(heap);
    return NULL;
}

static void await_threads(struct pool *pool) {
    pthread_mutex_lock(&pool->claiming);
    pool->done = true;
    pthread_mutex_unlock(&pool->claiming);
    pthread_mutex_lock(&pool->waiting);
    pool->ending = true;
    for (unsigned i = 1; i < pool->recruited; i++)
        pthread_cond_signal(&pool->threads[i].called);
    for (unsigned i = 1; i < pool->recruited; i++)
        while (pool->threads[i].busy)
            pthread_cond_wait(&pool->finished, &pool->waiting);
    pool->ending = false;
    pthread_mutex_unlock(&pool->waiting);
}

bool pool_run(struct pool *pool, const struct job *job, struct reparse_error *error) {
    pool->job = job;
    pool->error = error;
    pool->issued = 0;
    pool->recruited = 1;
    pool->done = false;
    pool->halted = false;
    for (enum stage stage = 0; stage < STAGE_COUNT; stage++)
        pool->serving[stage] = 0;
    serve(pool, 0);
    await_threads(pool);
    return !pool->halted;
}

struct pool *pool_new(const struct run_options *run) {
    struct pool *const pool = malloc(sizeof *pool + run->jobs * sizeof(struct thread));
    if (!pool)
        return NULL;
    *pool =
        (struct pool){run, .claiming = PTHREAD_MUTEX_INITIALIZER, .started = 1,
                      .waiting = PTHREAD_MUTEX_INITIALIZER, .finished = PTHREAD_COND_INITIALIZER};
    for (unsigned i = 0; i < run->jobs; i++)
        pool->threads[i] = (struct thread){pool, .called = PTHREAD_COND_INITIALIZER,
                                           .admitted = PTHREAD_COND_INITIALIZER};
    return pool;
}

void pool_free(struct pool *pool) {
    if (!pool)
        return;
    pthread_mutex_lock(&pool->waiting);
    pool->closing = true;
    for (unsigned i = 1; i < pool->started; i++)
        pthread_cond_signal(&pool->threads[i].called);
    pthread_mutex_unlock(&pool->waiting);
    for (unsigned i = 1; i < pool->started; i++)
        pthread_join(pool->threads[i].id, NULL);
    for (unsigned i = 0; i < pool->run->jobs; i++) {
        pthread_cond_destroy(&pool->threads[i].called);
        pthread_cond_destroy(&pool->threads[i].admitted);
    }
    pthread_cond_destroy(&pool->finished);
    pthread_mutex_destroy(&pool->claiming);
    pthread_mutex_destroy(&pool->waiting);
    free(pool);
}

bool pool_run_once(const struct run_options *run, const struct job *job,
                   struct reparse_error *error) {
    struct pool *const pool = pool_new(run);
    const bool worked = pool ? pool_run(pool, job, error) : fail_memory(error);
    pool_free(pool);
    return worked;
}
