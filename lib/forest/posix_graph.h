/* The paths that POSIX allows between terminals. */
#ifndef FOREST_POSIX_GRAPH_H
#define FOREST_POSIX_GRAPH_H

#include "segment/segments.h"

/* Like segments_build, but no iteration is empty unless it is the first or required, which alone
 * makes the graph acyclic. Forks are symbols here, with `next` before `other` however lazy they
 * are, and the symbols come in no order. */
bool posix_graph(struct segments *graph, const struct automaton *automaton,
                 struct reparse_error *error);

/* A line that matches is never skipped in the POSIX tree. Without that rival, which is the last
 * terminal, most columns have only one. */
static inline struct set posix_contenders(const struct automaton *automaton, struct set set) {
    set.count -= automaton->settings.framing == FRAMING_LINES && set.count > 1 &&
                 set.at[set.count - 1] == automaton->terminals.count - 1;
    return set;
}

#endif
