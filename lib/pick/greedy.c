#include "pick/greedy.h"

/* The preferred successor that the search has not seen, which it then has; or NONE. */
static uint32_t take_successor(struct stepper *stepper, const struct vertex *vertex) {
    const uint32_t first = vertex_preferred(vertex);
    const uint32_t second = vertex_fallback(vertex);
    if (first != NONE && stepper_visit(stepper, first))
        return first;
    return second != NONE && stepper_visit(stepper, second) ? second : NONE;
}

/* Leaves the chosen path on the stepper's stack and returns its length. */
static size_t search(struct stepper *stepper, uint32_t start, uint32_t context, struct set column) {
    const struct automaton *const automaton = stepper->automaton;
    size_t depth = 0;
    stepper_restart(stepper);
    if (start != NONE && stepper_visit(stepper, start))
        stepper->stack[depth++] = start;
    while (depth) {
        const struct vertex *const vertex = &automaton->vertices.at[stepper->stack[depth - 1]];
        uint32_t next = NONE;
        if (vertex->kind == VERTEX_TERMINAL) {
            if (set_find(column, vertex->terminal) != NONE)
                break;
        } else if (automaton_passes(automaton, vertex, context, column.context)) {
            next = take_successor(stepper, vertex);
        }
        if (next == NONE)
            depth--;
        else
            stepper->stack[depth++] = next;
    }
    return depth;
}

bool greedy_step(struct stepper *stepper, const bool *tracked, uint32_t vertex, uint32_t context,
                 struct set column, mark_vec *marks, uint32_t *terminal) {
    const struct automaton *const automaton = stepper->automaton;
    const size_t length = search(stepper, vertex, context, column);
    *terminal = length ? automaton->vertices.at[stepper->stack[length - 1]].terminal : NONE;
    for (size_t i = 0; i < length; i++)
        if (!marks_along(marks, automaton, tracked, stepper->stack[i]))
            return false;
    return true;
}
