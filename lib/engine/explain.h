/* --explain: what the strategy chooses for each stage, and why. */
#ifndef ENGINE_EXPLAIN_H
#define ENGINE_EXPLAIN_H

#include "base/buffer.h"
#include "strategy/strategy.h"

/* What a run is for. */
struct purpose {
    enum detail detail;
    bool reads_text; /* else it reads edges or a forest */
    /* Of the paths that depend on the request alone, those that it suits. */
    path_set suited;
};

/* Appends a line for each stage. False if memory ran out. */
bool explain_plan(struct buffer *out, const struct run_options *run,
                  const struct automaton *automaton, struct purpose purpose);

#endif
