#include "nfa/closure.h"

static bool passes(const struct automaton *automaton, const struct vertex *vertex, uint32_t before,
                   uint32_t after) {
    return vertex->kind != VERTEX_ASSERTION ||
           (before != CONTEXT_ANY && automaton_passes(automaton, vertex, before, after));
}

void closure_back(struct stepper *stepper, uint32_t before, struct set to) {
    const struct automaton *const automaton = stepper->automaton;
    size_t depth = 0;
    stepper_restart(stepper);
    /* These are not visited yet: a terminal's visit is to mean that it precedes one of them. */
    for (uint32_t i = 0; i < to.count; i++)
        stepper->stack[depth++] = automaton->terminals.at[to.at[i]].vertex;
    while (depth) {
        const uint32_t at = stepper->stack[--depth];
        for (uint32_t i = automaton->source_ends[at]; i < automaton->source_ends[at + 1]; i++) {
            const uint32_t source = automaton->sources[i];
            const struct vertex *const vertex = &automaton->vertices.at[source];
            if (stepper_visit(stepper, source) && vertex->kind != VERTEX_TERMINAL &&
                passes(automaton, vertex, before, to.context))
                stepper->stack[depth++] = source;
        }
    }
}
