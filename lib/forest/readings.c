/* The walk is at a set of stops: all that spell the symbols so far. Paths that differ only in
 * untracked symbols thus stay together. The choices turn like an odometer, and since every stop of
 * a grove leads to its end, each walk yields a reading. */
#include "forest/readings.h"

#include "forest/greedy.h"

void readings_free(struct readings *readings) {
    spool_free(&readings->choices);
    scout_free(&readings->scout);
    intern_free(&readings->options);
}

/* Numbers the stop's symbol among those found. All untracked targets are one option: to read the
 * character. NONE if memory ran out. */
static uint32_t option_of(struct readings *readings, const struct passage *passage, uint32_t stop) {
    const struct vertex *const vertex =
        passage_vertex(passage, readings->grove->store->router.automaton, stop);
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

/* Moves the found stops of the chosen option to `from`. */
static bool take_option(struct readings *readings, const struct passage *passage) {
    struct scout *const scout = &readings->scout;
    scout->from.count = 0;
    if (scout->found.count == 1)
        return vec_push(&scout->from, scout->found.at[0]);
    intern_clear(&readings->options);
    for (size_t i = 0; i < scout->found.count; i++)
        if (option_of(readings, passage, scout->found.at[i]) == NONE)
            return false;
    const uint32_t options = intern_count(&readings->options);
    const uint32_t choice = options > 1 ? choose(readings, options) : 0;
    for (size_t i = 0; i < scout->found.count; i++) {
        const uint32_t option = option_of(readings, passage, scout->found.at[i]);
        if (option == NONE || (option == choice && !vec_push(&scout->from, scout->found.at[i])))
            return false;
    }
    return true;
}

/* Walks from the previous passage's targets, which are in `from`, to this one's. */
static bool cross(struct readings *readings, const struct column *column,
                  const struct passage *passage, struct reparse_error *error) {
    const struct automaton *const automaton = readings->grove->store->router.automaton;
    struct scout *const scout = &readings->scout;
    for (size_t i = 0; i < scout->from.count; i++)
        scout->from.at[i] = passage_source(passage, scout->from.at[i]);
    do {
        if (!scout_run(scout, automaton, passage, readings->tracked) ||
            !take_option(readings, passage))
            return fail_memory(error);
        if (!scout->from.count)
            return fail_unjoined(error);
        const uint32_t vertex = passage->stops[scout->from.at[0]].vertex;
        if (vertex_is_tracked(&automaton->vertices.at[vertex], readings->tracked))
            readings->take(readings->self, column, vertex);
    } while (scout->from.at[0] >= passage->targets);
    return true;
}

bool readings_next(struct readings *readings, struct reparse_error *error) {
    struct grove *const grove = readings->grove;
    readings->turn = readings->next_turn;
    readings->untried = readings->forks = readings->scout.from.count = 0;
    if (!vec_push(&readings->scout.from, 0))
        return fail_memory(error);
    for (uint64_t number = grove->first; number <= grove->last; number++) {
        struct column column;
        const struct passage *const passage = grove_load(grove, number, &column, error);
        if (!passage || !cross(readings, &column, passage, error))
            return false;
    }
    return spool_check(&readings->choices, error);
}

bool readings_first(struct readings *readings, struct reparse_error *error) {
    readings->next_turn = 0;
    spool_clear(&readings->choices);
    return readings_next(readings, error);
}
