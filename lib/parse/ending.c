#include "parse/ending.h"

#include "dfa/passes.h"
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

static bool can_end(struct cache *cache, uint16_t state) {
    return step_forward(&cache->stepper, sets_get(&cache->sets, state), CLASS_END).count;
}

size_t ending_in_doubt(struct cache *cache, const uint8_t *text, size_t length,
                       const uint16_t *reached) {
    const size_t doubt = line_end_length(cache->automaton, text, length);
    if (!doubt || can_end(cache, reached[length]))
        return 0;
    return can_end(cache, reached[length - 1]) || can_end(cache, reached[length - doubt]) ? doubt
                                                                                          : 0;
}

struct trial {
    struct cache *cache;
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
    if (!forward_walk(trial->cache, trial->text + trial->from, length - trial->from, &trial->edge,
                      &walked, error))
        return false;
    if (!build_ending(&trial->cache->stepper, edge_set(&trial->edge), supplied, trial->columns))
        return fail_memory(error);
    const bool accepted = trial->from + walked == length && trial->columns[0].terminals.count;
    *ending = (struct ending){accepted, trial->from + walked, supplied};
    return true;
}

/* If none is accepted, the text is tried as it is once more, to leave the rejection there. */
static bool try_endings(struct trial *trial, size_t length, bool empty, struct ending *ending,
                        struct reparse_error *error) {
    const struct automaton *const automaton = trial->cache->automaton;
    const bool lenient = is_lenient(automaton), apart = lenient && !automaton->crlf;
    const bool may_supply = !empty && (lenient || automaton->settings.framing == FRAMING_LINES);
    const struct {
        bool allowed;
        size_t length, supplied;
    } readings[] = {{true, length, 0},
                    {trial->from < length, trial->from, 0},
                    {apart && trial->from + 2 == length, length - 1, 0},
                    {may_supply, length, 1},
                    {may_supply && apart, length, 2}};
    for (size_t i = 0; i < LENGTH(readings) && !ending->accepted; i++)
        if (readings[i].allowed &&
            !try_ending(trial, readings[i].length, readings[i].supplied, ending, error))
            return false;
    return ending->accepted || try_ending(trial, length, 0, ending, error);
}

bool find_ending(struct cache *cache, const uint8_t *text, size_t length, bool complete, bool empty,
                 struct edge *edge, struct ending *ending, struct reparse_error *error) {
    const size_t sure = length - (complete ? line_end_length(cache->automaton, text, length) : 0);
    *ending = (struct ending){0};
    if (!forward_walk(cache, text, sure, edge, &ending->length, error))
        return false;
    if (!complete || ending->length < sure)
        return true;
    struct trial trial = {cache, text, sure, .state = edge_set(edge)};
    const bool found =
        try_endings(&trial, length, empty, ending, error) &&
        (edge_assign(edge, edge_set(ending->accepted ? trial.columns : &trial.edge)) ||
         fail_memory(error));
    edge_free(&trial.edge);
    for (size_t i = 0; i < LENGTH(trial.columns); i++)
        edge_free(&trial.columns[i]);
    return found;
}
