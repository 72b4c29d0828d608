/* Many paths through a subforest may spell one reading, since they can differ in untracked symbols.
 * So the walk is at a set of the column graph's symbols: the ends of all paths that spell the
 * reading so far. It forks only where those go on to tracked symbols that are spelled differently.
 *
 * A reading is the list of the options taken at its forks. The next one comes from taking the next
 * option at the last fork that has one, and the first at all later forks. Every path in a subforest
 * leads to its end, so each walk yields a reading and none is wasted. */
#include "forest/readings.h"

#include "piece/greedy.h"

void readings_free(struct readings *readings) {
    spool_free(&readings->choices);
    column_closure_free(&readings->closure);
    intern_free(&readings->options);
}

/* Numbers the symbol's spelling among those found. All untracked targets are one option: to read
 * the character. NONE if memory ran out. */
static uint32_t option_of(struct readings *readings, const struct column_graph *graph,
                          uint32_t symbol) {
    const struct vertex *const vertex =
        column_graph_vertex(graph, readings->subforest->store->finder.automaton, symbol);
    const uint32_t key[] = {vertex->node, vertex->kind, readings->by_copy ? vertex->copy : 0};
    return intern(&readings->options, key,
                  vertex_is_tracked(vertex, readings->tracked) ? LENGTH(key) : 0);
}

/* Forks before the turn go as last time, the turn takes its next option, and later ones start anew.
 */
static uint32_t choose(struct readings *readings, uint32_t options) {
    uint32_t choice = 0;
    const uint64_t position = readings->forks++ * sizeof choice;
    if (readings->forks <= readings->turn)
        spool_read(&readings->choices, position, &choice, sizeof choice);
    choice = MIN(choice + (readings->forks == readings->turn), options - 1);
    spool_write(&readings->choices, position, &choice, sizeof choice);
    readings->untried += options - 1 - choice;
    if (choice + 1 < options)
        readings->next_turn = readings->forks;
    return choice;
}

/* Moves the found symbols of the chosen option to `from`. */
static bool take_option(struct readings *readings, const struct column_graph *graph) {
    struct column_closure *const closure = &readings->closure;
    closure->from.count = 0;
    if (closure->found.count == 1)
        return vec_push(&closure->from, closure->found.at[0]);
    intern_clear(&readings->options);
    for (size_t i = 0; i < closure->found.count; i++)
        if (option_of(readings, graph, closure->found.at[i]) == NONE)
            return false;
    const uint32_t options = intern_count(&readings->options);
    const uint32_t choice = options > 1 ? choose(readings, options) : 0;
    for (size_t i = 0; i < closure->found.count; i++) {
        const uint32_t option = option_of(readings, graph, closure->found.at[i]);
        if (option == NONE || (option == choice && !vec_push(&closure->from, closure->found.at[i])))
            return false;
    }
    return true;
}

/* Walks from the previous column graph's targets, which are in `from`, to this one's. */
static bool cross(struct readings *readings, const struct column *column,
                  const struct column_graph *graph, struct reparse_error *error) {
    const struct automaton *const automaton = readings->subforest->store->finder.automaton;
    struct column_closure *const closure = &readings->closure;
    for (size_t i = 0; i < closure->from.count; i++)
        closure->from.at[i] = column_graph_source(graph, closure->from.at[i]);
    do {
        if (!column_closure_run(closure, automaton, graph, readings->tracked) ||
            !take_option(readings, graph))
            return fail_memory(error);
        if (!closure->from.count)
            return fail_unjoined(error);
        const uint32_t vertex = graph->symbols[closure->from.at[0]].vertex;
        if (vertex_is_tracked(&automaton->vertices.at[vertex], readings->tracked))
            readings->take(readings->self, column, vertex);
    } while (closure->from.at[0] >= graph->targets);
    return true;
}

bool readings_next(struct readings *readings, struct reparse_error *error) {
    struct subforest *const subforest = readings->subforest;
    readings->turn = readings->next_turn;
    readings->untried = readings->forks = readings->closure.from.count = 0;
    if (!vec_push(&readings->closure.from, 0))
        return fail_memory(error);
    for (uint64_t number = subforest->first; number <= subforest->last; number++) {
        struct column column;
        const struct column_graph *const graph = subforest_load(subforest, number, &column, error);
        if (!graph || !cross(readings, &column, graph, error))
            return false;
    }
    return spool_check(&readings->choices, error);
}

bool readings_first(struct readings *readings, struct reparse_error *error) {
    readings->next_turn = 0;
    spool_clear(&readings->choices);
    return readings_next(readings, error);
}
