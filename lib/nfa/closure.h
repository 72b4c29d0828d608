/* The closure walk: all that a segment can pass from one vertex up to the next terminals.
 *
 * It is a depth-first search in the greedy order, which meets each vertex once. The stepper's stack
 * holds the path to the latest vertex, so the first path that reaches a terminal is the one that
 * Perl and RE2 would take. Walks share their visited vertices until stepper_restart. */
#ifndef NFA_CLOSURE_H
#define NFA_CLOSURE_H

#include "nfa/step.h"

/* In place of the context before: every assertion holds. */
#define CONTEXT_ANY NONE

struct closure {
    struct stepper *stepper;
    uint32_t before, after; /* the contexts of the two characters */
    size_t depth;           /* of the path, the latest vertex included */
};

static inline bool closure_push(struct closure *closure, uint32_t at) {
    struct stepper *const stepper = closure->stepper;
    if (at == NONE || !stepper_visit(stepper, at))
        return false;
    const struct vertex *const vertex = &stepper->automaton->vertices.at[at];
    if (vertex->kind == VERTEX_ASSERTION && closure->before != CONTEXT_ANY &&
        !automaton_passes(stepper->automaton, vertex, closure->before, closure->after))
        return false;
    stepper->stack[closure->depth++] = at;
    return true;
}

/* Both return the walk's next vertex, or NONE at its end. */

static inline uint32_t closure_first(struct closure *closure, uint32_t start) {
    closure->depth = 0;
    return closure_push(closure, start) ? start : NONE;
}

static inline uint32_t closure_next(struct closure *closure) {
    const struct stepper *const stepper = closure->stepper;
    for (; closure->depth; closure->depth--) {
        const struct vertex *const top =
            &stepper->automaton->vertices.at[stepper->stack[closure->depth - 1]];
        if (top->kind != VERTEX_TERMINAL && (closure_push(closure, vertex_preferred(top)) ||
                                             closure_push(closure, vertex_fallback(top))))
            return stepper->stack[closure->depth - 1];
    }
    return NONE;
}

/* Leaves out what lies behind the latest vertex. */
static inline void closure_prune(struct closure *closure) {
    closure->depth--;
}

/* The same walk against the arrows, from some terminals. Afterwards closure_precedes tells whether
 * a segment leads from a terminal to one of them. With CONTEXT_ANY before, it passes no assertion:
 * the segment is then there whatever the characters are. */
void closure_back(struct stepper *stepper, uint32_t before, struct set to);

static inline bool closure_precedes(const struct stepper *stepper, uint32_t terminal) {
    return stepper->visited[stepper->automaton->terminals.at[terminal].vertex] == stepper->stamp;
}

#endif
