/* Parks a thread that does not pay. If a thread works for little more than half of the time,
 * because it waits for the others or shares its CPU, the job goes as fast without it, and with far
 * fewer switches. Only the last of the active threads judges itself, so they are parked one at a
 * time. Each tries again later, after a longer time if it fails again. */
#include "pool/state.h"

#include <time.h>

#include "base/vec.h"

enum {
    MS = 1000 * 1000,
    WINDOW_NS = 8 * MS,
    SHORTEST_NS = 8 * MS,
    LONGEST_NS = 512 * MS,
    USEFUL_PERCENT = 55
};

static void begin_window(struct usage *usage, const struct task *task) {
    usage->began = clock_now();
    usage->worked = clock_of_thread() - task->spun;
}

static void park(struct pool *pool, struct thread *thread, uint64_t nanoseconds) {
    struct timespec until = {0};
    (void)clock_gettime(CLOCK_REALTIME, &until);
    nanoseconds += (uint64_t)until.tv_nsec;
    until = (struct timespec){until.tv_sec + (time_t)(nanoseconds / 1000000000),
                              (long)(nanoseconds % 1000000000)};
    pthread_mutex_lock(&pool->waiting);
    pool->parked++;
    while (!pool->ending && !pthread_cond_timedwait(&thread->called, &pool->waiting, &until))
        continue;
    pool->parked--;
    pthread_mutex_unlock(&pool->waiting);
}

void park_if_useless(struct task *task, struct usage *usage) {
    struct pool *const pool = task->pool;
    if (!usage->began)
        begin_window(usage, task);
    const uint64_t elapsed = clock_now() - usage->began;
    if (elapsed < WINDOW_NS)
        return;
    const int64_t worked = (int64_t)(clock_of_thread() - task->spun - usage->worked);
    const bool useless = worked < (int64_t)(elapsed / 100 * USEFUL_PERCENT) &&
                         task->worker + 1 + pool->parked >= pool->limit;
    /* One bad window may be the system's doing. */
    if (useless && usage->suspect) {
        usage->pause = MIN(MAX(4 * usage->pause, SHORTEST_NS), LONGEST_NS);
        task_phase(task, PHASE_WAIT);
        park(pool, &pool->threads[task->worker], usage->pause);
    }
    usage->pause = useless ? usage->pause : 0;
    usage->suspect = useless;
    begin_window(usage, task);
}
