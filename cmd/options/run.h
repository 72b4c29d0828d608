/* The options that say how the work is done and watched. No answer depends on them. */
#ifndef CMD_OPTIONS_RUN_H
#define CMD_OPTIONS_RUN_H

#include "entry.h"

struct run_choices {
    unsigned jobs; /* 0 without -j */
    size_t chunk;
    bool progress, stats, explain;
};

extern const struct option_table run_option_table;

#endif
