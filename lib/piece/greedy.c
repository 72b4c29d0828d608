#include "piece/greedy.h"

#include "nfa/closure.h"

bool greedy_step(struct stepper *stepper, const bool *tracked, uint32_t vertex, uint32_t context,
                 struct set column, mark_vec *marks, uint32_t *terminal) {
    const struct automaton *const automaton = stepper->automaton;
    struct closure closure = {stepper, context, column.context, 0};
    stepper_restart(stepper);
    uint32_t at = closure_first(&closure, vertex);
    while (at != NONE && (automaton->vertices.at[at].kind != VERTEX_TERMINAL ||
                          set_find(column, automaton->vertices.at[at].terminal) == NONE))
        at = closure_next(&closure);
    *terminal = at == NONE ? NONE : automaton->vertices.at[at].terminal;
    for (size_t i = 0; i < closure.depth; i++)
        if (!marks_along(marks, automaton, tracked, stepper->stack[i]))
            return false;
    return true;
}
