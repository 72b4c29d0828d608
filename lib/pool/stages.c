/* The ordered stages. Each is a counter that names the one task which may be inside. A task that
 * has no use for a stage still passes it, at the latest when it enters a later one or ends. */
#include "pool/state.h"

#include <sched.h>

#include "base/vec.h"

enum { SHORT_NS = 50000, SPIN_NS = 100000, YIELD_AFTER_NS = 4000 };

/* The thread's own clock takes a system call, which would outweigh a short stage. A short interval
 * has hardly been interrupted, so the common clock serves for it. */
static uint64_t time_spent(struct task *task) {
    const uint64_t now = clock_now(), elapsed = task->since ? now - task->since : 0;
    if (task->since && elapsed < SHORT_NS) {
        task->since = now;
        task->charged += elapsed;
        return elapsed;
    }
    const uint64_t used = clock_of_thread(), spent = MIN(elapsed, used - MIN(used, task->charged));
    task->charged = used;
    task->since = clock_now();
    return spent;
}

void task_meter(struct task *task) {
    const uint64_t spent = time_spent(task);
    task->meter->phases[task->phase] += spent;
    task->meter->serial += task->held && task->phase != PHASE_WAIT ? spent : 0;
}

/* Yielding lets the next filter of a pipeline have the CPU meanwhile. */
bool keep_spinning(struct task *task, struct spin *spin) {
    const uint64_t now = clock_now();
    if (!spin->began)
        *spin = (struct spin){now, now};
    task->spun += MIN(now - spin->latest, YIELD_AFTER_NS); /* for longer, another has had the CPU */
    spin->latest = now;
    if (now - spin->began > YIELD_AFTER_NS)
        (void)sched_yield();
    return now - spin->began < SPIN_NS;
}

static bool must_wait(const struct task *task, enum stage stage) {
    return task->pool->serving[stage] != task->number && !task->pool->halted;
}

static struct thread *slot_of(struct pool *pool, uint64_t number) {
    return &pool->threads[number % pool->run->jobs];
}

static void await_stage(struct task *task, enum stage stage) {
    struct pool *const pool = task->pool;
    struct thread *const slot = slot_of(pool, task->number);
    for (struct spin spin = {0}; keep_spinning(task, &spin);)
        if (!must_wait(task, stage))
            return;
    pthread_mutex_lock(&pool->waiting);
    slot->sleepers++;
    while (must_wait(task, stage))
        pthread_cond_wait(&slot->admitted, &pool->waiting);
    slot->sleepers--;
    pthread_mutex_unlock(&pool->waiting);
}

static bool await_metered(struct task *task, enum stage stage) {
    const enum phase phase = task->phase;
    if (must_wait(task, stage)) {
        task_phase(task, PHASE_WAIT);
        await_stage(task, stage);
        task_phase(task, phase);
    }
    return !task->pool->halted;
}

/* A sleeper counts itself before it looks at the stage, so one of the two sees the other. */
static void pass(struct task *task, enum stage stage) {
    struct pool *const pool = task->pool;
    struct thread *const next = slot_of(pool, task->number + 1);
    task->held &= ~(1U << stage);
    task->passed |= 1U << stage;
    pool->serving[stage] = task->number + 1;
    if (!next->sleepers)
        return;
    pthread_mutex_lock(&pool->waiting);
    pthread_cond_broadcast(&next->admitted);
    pthread_mutex_unlock(&pool->waiting);
}

void task_leave(struct task *task, enum stage stage) {
    if (!task->pool || task->more || !(task->held & 1U << stage))
        return;
    task_phase(task, task->phase);
    pass(task, stage);
}

bool task_enter(struct task *task, enum stage stage) {
    if (!task->pool)
        return true;
    for (enum stage earlier = 0; earlier < stage; earlier++) {
        if ((task->held | task->passed) & 1U << earlier)
            continue;
        if (!await_metered(task, earlier))
            return false;
        if (task->more)
            task->held |= 1U << earlier;
        else
            pass(task, earlier);
    }
    const bool entered = await_metered(task, stage);
    task_phase(task, task->phase);
    task->held |= 1U << stage;
    return entered;
}

void task_finish(struct task *task) {
    task->more = false;
    if (task->held)
        task_phase(task, task->phase);
    for (enum stage stage = 0; stage < STAGE_COUNT; stage++)
        if (!(task->passed & 1U << stage) && await_metered(task, stage))
            pass(task, stage);
}

void task_halt(struct task *task, const struct reparse_error *error) {
    struct pool *const pool = task->pool;
    if (!(task->passed & 1U << STAGE_WRITE))
        await_stage(task, STAGE_WRITE);
    pthread_mutex_lock(&pool->waiting);
    if (!pool->halted)
        *pool->error = *error;
    pool->halted = true;
    for (unsigned i = 0; i < pool->run->jobs; i++)
        pthread_cond_broadcast(&pool->threads[i].admitted);
    pthread_mutex_unlock(&pool->waiting);
}
