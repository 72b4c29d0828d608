#include "pool/meter.h"

#include <time.h>

static uint64_t nanoseconds(clockid_t which) {
    struct timespec now = {0};
    (void)clock_gettime(which, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

uint64_t clock_now(void) {
    return nanoseconds(CLOCK_MONOTONIC);
}

uint64_t clock_of_thread(void) {
    return nanoseconds(CLOCK_THREAD_CPUTIME_ID);
}
