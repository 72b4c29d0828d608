#include "automaton/step.h"

#include <string.h>

bool stepper_init(struct stepper *stepper, const struct automaton *automaton) {
    *stepper = (struct stepper){
        .automaton = automaton,
        .visited = calloc(automaton->vertices.count, sizeof(uint32_t)),
        .stack = malloc((automaton->vertices.count + 1) * sizeof(uint32_t)),
        .result = malloc(automaton->terminals.count * sizeof(uint32_t)),
    };
    return stepper->visited && stepper->stack && stepper->result;
}

void stepper_free(struct stepper *stepper) {
    free(stepper->visited);
    free(stepper->stack);
    free(stepper->result);
    *stepper = (struct stepper){0};
}

void stepper_restart(struct stepper *stepper) {
    if (++stepper->stamp)
        return;
    memset(stepper->visited, 0, stepper->automaton->vertices.count * sizeof(uint32_t));
    stepper->stamp = 1;
}

static size_t push(struct stepper *stepper, size_t depth, uint32_t vertex) {
    if (vertex != NONE && stepper_visit(stepper, vertex))
        stepper->stack[depth++] = vertex;
    return depth;
}

/* Leaves the followers in `result`, in no order, and returns their number. */
static uint32_t follow(struct stepper *stepper, struct set from, uint32_t context) {
    const struct automaton *const automaton = stepper->automaton;
    const struct vertex *const vertices = automaton->vertices.at;
    size_t depth = 0;
    uint32_t count = 0;
    stepper_restart(stepper);
    for (uint32_t i = from.count; i-- > 0;)
        depth = push(stepper, depth, vertices[automaton->terminals.at[from.at[i]].vertex].next);
    while (depth) {
        const struct vertex *const vertex = &vertices[stepper->stack[--depth]];
        if (vertex->kind == VERTEX_TERMINAL)
            stepper->result[count++] = vertex->terminal;
        else if (vertex->kind != VERTEX_ASSERTION ||
                 automaton_passes(automaton, vertex, from.context, context))
            depth = push(stepper, push(stepper, depth, vertex->other), vertex->next);
    }
    return count;
}

static struct set sorted_result(struct stepper *stepper, uint32_t count, uint32_t context) {
    sort_u32(stepper->result, count);
    return (struct set){stepper->result, count, context};
}

struct set step_followers(struct stepper *stepper, struct set from, uint32_t context) {
    return sorted_result(stepper, follow(stepper, from, context), context);
}

struct set step_forward(struct stepper *stepper, struct set from, uint32_t class) {
    const struct automaton *const automaton = stepper->automaton;
    const uint32_t context =
        class == CLASS_END ? CONTEXT_EDGE : automaton->alphabet.contexts[class];
    const uint32_t count = follow(stepper, from, context);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t terminal = stepper->result[i];
        if (class == CLASS_END ? terminal == TERMINAL_END
                               : automaton_reads(automaton, terminal, class))
            stepper->result[kept++] = terminal;
    }
    return sorted_result(stepper, kept, context);
}

struct set step_backward(struct stepper *stepper, struct set among, struct set to) {
    const struct automaton *const automaton = stepper->automaton;
    size_t depth = 0;
    stepper_restart(stepper);
    /* These are not marked: a terminal's mark is to mean that it precedes one of them. */
    for (uint32_t i = 0; i < to.count; i++)
        stepper->stack[depth++] = automaton->terminals.at[to.at[i]].vertex;
    while (depth) {
        const uint32_t at = stepper->stack[--depth];
        for (uint32_t i = automaton->source_ends[at]; i < automaton->source_ends[at + 1]; i++) {
            const uint32_t source = automaton->sources[i];
            const struct vertex *const vertex = &automaton->vertices.at[source];
            if (stepper_visit(stepper, source) && vertex->kind != VERTEX_TERMINAL &&
                automaton_passes(automaton, vertex, among.context, to.context))
                stepper->stack[depth++] = source;
        }
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < among.count; i++)
        if (stepper->visited[automaton->terminals.at[among.at[i]].vertex] == stepper->stamp)
            stepper->result[count++] = among.at[i];
    return (struct set){stepper->result, count, among.context};
}

struct set step_anywhere(struct stepper *stepper, uint32_t class) {
    const struct automaton *const automaton = stepper->automaton;
    uint32_t count = 0;
    for (uint32_t terminal = 0; terminal < automaton->terminals.count; terminal++)
        if (automaton_reads(automaton, terminal, class))
            stepper->result[count++] = terminal;
    return (struct set){stepper->result, count, automaton->alphabet.contexts[class]};
}
