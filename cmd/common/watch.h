/* The run options that the options ask for, with --progress and --stats. */
#ifndef CMD_WATCH_H
#define CMD_WATCH_H

#include "../options/options.h"

struct watch {
    const struct options *options;
    struct run_options run;
    struct meter meter;
    uint64_t started, shown; /* on the clock */
    uint64_t done, total;
    void *heap; /* see heap.h */
};

/* The watch must not move afterwards. Reports its own failure. */
bool watch_start(struct watch *watch, const struct options *options);

/* Prints the last progress line and the statistics. */
void watch_stop(struct watch *watch);

#endif
