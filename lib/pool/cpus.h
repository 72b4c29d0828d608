/* The CPUs that this process may use. */
#ifndef POOL_CPUS_H
#define POOL_CPUS_H

#include <pthread.h>
#include <sched.h>

enum { JOBS_LIMIT = 1024 };

/* How many, from 1 to JOBS_LIMIT, and no more than its quota of CPU time can keep busy. */
unsigned cpu_count(void);

/* A new thread is apt to start on its creator's CPU, and two threads that take stages can stay
 * there for much of a short run. So, where the system allows, each starts on another and is then
 * set free. */
struct cpus {
#ifdef __GLIBC__
    cpu_set_t allowed;
#endif
    int home; /* the finder's; negative if nothing is known */
};

void cpus_find(struct cpus *cpus);
void cpus_start_elsewhere(const struct cpus *cpus, unsigned worker, pthread_attr_t *attributes);
void cpus_release(const struct cpus *cpus);

#endif
