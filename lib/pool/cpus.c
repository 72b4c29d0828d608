#include "pool/cpus.h"

#include <unistd.h>

#include "base/vec.h"
#include "pool/quota.h"

unsigned cpu_count(void) {
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (!sched_getaffinity(0, sizeof allowed, &allowed))
        count = CPU_COUNT(&allowed);
#endif
    const unsigned quota = count > 1 ? cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup") : 1;
    return MIN((unsigned)MIN(MAX(count, 1), JOBS_LIMIT), quota);
}

#ifdef __GLIBC__

void cpus_find(struct cpus *cpus) {
    cpus->home = sched_getaffinity(0, sizeof cpus->allowed, &cpus->allowed) ? -1 : sched_getcpu();
}

void cpus_start_elsewhere(const struct cpus *cpus, unsigned worker, pthread_attr_t *attributes) {
    if (cpus->home < 0 || worker >= (unsigned)CPU_COUNT(&cpus->allowed))
        return;
    size_t cpu = (size_t)cpus->home;
    while (worker)
        if (cpu = (cpu + 1) % CPU_SETSIZE, CPU_ISSET(cpu, &cpus->allowed))
            worker--;
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(cpu, &one);
    (void)pthread_attr_setaffinity_np(attributes, sizeof one, &one);
}

void cpus_release(const struct cpus *cpus) {
    if (cpus->home >= 0)
        (void)sched_setaffinity(0, sizeof cpus->allowed, &cpus->allowed);
}

#else

void cpus_find(struct cpus *cpus) {
    cpus->home = -1;
}

void cpus_start_elsewhere(const struct cpus *cpus, unsigned worker, pthread_attr_t *attributes) {
    (void)cpus, (void)worker, (void)attributes;
}

void cpus_release(const struct cpus *cpus) {
    (void)cpus;
}

#endif
