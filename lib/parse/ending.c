#include "parse/ending.h"

#include "parse/build.h"

static bool is_lenient(const struct automaton *automaton) {
    return automaton->settings.framing == FRAMING_WHOLE && !automaton->settings.exact;
}

static size_t line_end_length(const struct automaton *automaton, const uint8_t *text,
                              size_t length) {
    if (!is_lenient(automaton) || !length || text[length - 1] != '\n')
        return 0;
    return length > 1 && text[length - 2] == '\r' ? 2 : 1;
}

static bool can_end(const struct forward *forward, struct stepper *stepper, size_t column) {
    return step_forward(stepper, lazy_dfa_terminals(forward->dfa, forward->columns[column]),
                        CLASS_END)
        .count;
}

size_t ending_in_doubt(const struct automaton *automaton, const struct forward *forward,
                       struct stepper *stepper) {
    const size_t length = forward->length,
                 doubt = line_end_length(automaton, forward->text, length);
    if (!doubt || can_end(forward, stepper, length))
        return 0;
    return can_end(forward, stepper, length - 1) || can_end(forward, stepper, length - doubt)
               ? doubt
               : 0;
}

size_t list_endings(const struct automaton *automaton, const uint8_t *text, size_t length,
                    bool empty, struct set state, struct ending endings[ENDING_LIMIT]) {
    const size_t line_end = line_end_length(automaton, text, length);
    const bool lenient = is_lenient(automaton), apart = lenient && !automaton->crlf;
    const bool may_supply = !empty && (lenient || automaton_lacks_line_end(automaton, state));
    const struct ending all[ENDING_LIMIT] = {{true, length, 0},
                                             {line_end > 0, length - line_end, 0},
                                             {apart && line_end == 2, length - 1, 0},
                                             {may_supply, length, 1},
                                             {may_supply && apart, length, 2}};
    size_t count = 0;
    for (size_t i = 0; i < ENDING_LIMIT; i++)
        if (all[i].accepted)
            endings[count++] = all[i];
    return count;
}

struct trial {
    struct set_dfa *dfa;
    const uint8_t *text;
    size_t from;      /* where all readings of the end part */
    struct set state; /* there */
    struct edge edge, columns[SUPPLIED_LIMIT + 1];
};

/* Leaves the state where the text stopped in `edge`, and if it is accepted, its edge in `columns`.
 */
static bool try_ending(struct trial *trial, size_t length, size_t supplied, struct ending *ending,
                       struct reparse_error *error) {
    size_t walked;
    if (!edge_assign(&trial->edge, trial->state))
        return fail_memory(error);
    if (!set_dfa_walk(trial->dfa, trial->text + trial->from, length - trial->from, &trial->edge,
                      &walked, error))
        return false;
    if (!build_ending(trial->dfa->stepper, edge_set(&trial->edge), supplied, trial->columns))
        return fail_memory(error);
    const bool accepted = trial->from + walked == length && trial->columns[0].terminals.count;
    *ending = (struct ending){accepted, trial->from + walked, supplied};
    return true;
}

/* If none is accepted, the text is tried as it is once more, to leave the rejection there. */
static bool try_endings(struct trial *trial, size_t length, bool empty, struct ending *ending,
                        struct reparse_error *error) {
    struct ending endings[ENDING_LIMIT];
    const size_t count = list_endings(trial->dfa->stepper->automaton, trial->text, length, empty,
                                      trial->state, endings);
    for (size_t i = 0; i < count && !ending->accepted; i++)
        if (!try_ending(trial, endings[i].length, endings[i].supplied, ending, error))
            return false;
    return ending->accepted || try_ending(trial, length, 0, ending, error);
}

bool find_ending(struct set_dfa *dfa, const uint8_t *text, size_t length, bool complete, bool empty,
                 struct edge *edge, struct ending *ending, struct reparse_error *error) {
    const size_t sure =
        length - (complete ? line_end_length(dfa->stepper->automaton, text, length) : 0);
    *ending = (struct ending){0};
    if (!set_dfa_walk(dfa, text, sure, edge, &ending->length, error))
        return false;
    if (!complete || ending->length < sure)
        return true;
    struct trial trial = {dfa, text, sure, .state = edge_set(edge)};
    const bool found =
        try_endings(&trial, length, empty, ending, error) &&
        (edge_assign(edge, edge_set(ending->accepted ? trial.columns : &trial.edge)) ||
         fail_memory(error));
    edge_free(&trial.edge);
    for (size_t i = 0; i < LENGTH(trial.columns); i++)
        edge_free(&trial.columns[i]);
    return found;
}
