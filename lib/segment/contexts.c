/* Finds each terminal's contexts from the intervals of the alphabet that its set covers. */
#include "segment/contexts.h"

static bool number_classes(struct contexts *contexts, struct reparse_error *error) {
    const struct alphabet *const alphabet = &contexts->automaton->alphabet;
    for (uint32_t class = 0; class < alphabet->class_count; class ++) {
        uint32_t number = 0;
        while (number < contexts->count && contexts->values[number] != alphabet->contexts[class])
            number++;
        if (number == CONTEXTS_LIMIT)
            return fail(error, REPARSE_LIMIT,
                        "the pattern's assertions tell more than %d kinds of character apart, too "
                        "many to analyse; examine its parts one at a time",
                        CONTEXTS_LIMIT - 1);
        contexts->values[number] = alphabet->contexts[class];
        contexts->count = MAX(contexts->count, number + 1);
        contexts->of_class[class] = (uint8_t)number;
    }
    return true;
}

static size_t first_interval_from(const u32_vec *starts, uint32_t code) {
    size_t low = 0;
    for (size_t high = starts->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (starts->at[middle] < code)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static uint64_t contexts_read(const struct contexts *contexts, uint32_t terminal) {
    const struct automaton *const automaton = contexts->automaton;
    const u32_vec *const starts = &automaton->alphabet.starts;
    const struct charset *const set =
        automaton_charset(automaton, automaton->terminals.at[terminal].charset);
    uint64_t found = 0;
    for (size_t r = 0; r < set->ranges.count; r++)
        for (size_t i = first_interval_from(starts, set->ranges.at[r].first);
             i < starts->count && starts->at[i] <= set->ranges.at[r].last; i++) {
            const uint32_t class = automaton->alphabet.classes[i];
            const uint64_t bit = (uint64_t)1 << contexts->of_class[class];
            if (!(found & bit) && automaton_reads(automaton, terminal, class))
                found |= bit;
        }
    return found;
}

static bool mark_terminals(struct contexts *contexts) {
    const struct automaton *const automaton = contexts->automaton;
    uint32_t *const first_with = /* the first terminal with each set, or 0 */
        calloc(automaton->syntax.charsets.count + automaton->made_sets.count, sizeof(uint32_t));
    if (!first_with)
        return false;
    contexts->of_terminal[TERMINAL_START] = contexts->of_terminal[TERMINAL_END] = 1;
    for (uint32_t t = TERMINAL_END + 1; t < automaton->terminals.count; t++) {
        uint32_t *const first = &first_with[automaton->terminals.at[t].charset];
        contexts->of_terminal[t] =
            *first ? contexts->of_terminal[*first] : contexts_read(contexts, *first = t);
    }
    free(first_with);
    return true;
}

bool contexts_find(struct contexts *contexts, const struct automaton *automaton,
                   struct reparse_error *error) {
    *contexts = (struct contexts){
        .automaton = automaton,
        .count = 1,
        .values = {CONTEXT_EDGE},
        .of_class = calloc(automaton->alphabet.class_count, 1),
        .of_terminal = calloc(automaton->terminals.count, sizeof(uint64_t)),
    };
    if (!contexts->of_class || !contexts->of_terminal)
        return fail_memory(error);
    return number_classes(contexts, error) && (mark_terminals(contexts) || fail_memory(error));
}

void contexts_free(struct contexts *contexts) {
    free(contexts->of_class);
    free(contexts->of_terminal);
    *contexts = (struct contexts){0};
}

bool contexts_allow(const struct contexts *contexts, uint32_t index, uint32_t before,
                    uint32_t after) {
    const struct vertex *const vertex = &contexts->automaton->vertices.at[index];
    if (vertex->kind == VERTEX_TERMINAL)
        return contexts_fit(contexts, vertex->terminal, after);
    return automaton_passes(contexts->automaton, vertex, contexts->values[before],
                            contexts->values[after]);
}
