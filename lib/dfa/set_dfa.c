#include "dfa/set_dfa.h"

#include "dfa/precomputed.h"

uint16_t set_dfa_id(struct set_dfa *dfa, struct set set, bool inner) {
    const uint16_t id = sets_add(&dfa->sets, set, inner);
    const size_t bound = lazy_dfa_bound(&dfa->sets.dfa);
    return table_fit(&dfa->merge, bound, bound) ? id : lazy_dfa_fail(&dfa->sets.dfa);
}

static uint16_t compute_forward(void *owner, uint16_t state, uint16_t class) {
    struct set_dfa *const dfa = owner;
    const struct set from = sets_get(&dfa->sets, state);
    if (class == dfa->stepper->automaton->alphabet.class_count)
        return state == STATE_ANY ? STATE_ANY : set_dfa_id(dfa, from, true);
    return set_dfa_id(dfa,
                      state == STATE_ANY ? step_anywhere(dfa->stepper, class)
                                         : step_forward(dfa->stepper, from, class),
                      false);
}

static uint16_t compute_merge(void *owner, uint16_t later, uint16_t reached) {
    struct set_dfa *const dfa = owner;
    const struct set state = sets_get(&dfa->sets, reached);
    if (state.count <= 1)
        return dfa->merge.decided[reached] = reached;
    struct set clean = later == STATE_ANY ? state : sets_get(&dfa->sets, later);
    if (later != STATE_ANY && !sets_is_inner(&dfa->sets, later))
        clean = step_backward(dfa->stepper, state, clean);
    return set_dfa_id(dfa, clean, sets_is_inner(&dfa->sets, reached));
}

bool set_dfa_init(struct set_dfa *dfa, const struct strategy *strategy, struct stepper *stepper,
                  struct classifier *classifier) {
    *dfa = (struct set_dfa){
        stepper, classifier,
        .sets.dfa = {strategy, classifier->letter_count,
                     .table = {.keys = classifier->keys, .compute = compute_forward, .owner = dfa}},
        .merge = {.compute = compute_merge, .owner = dfa}};
    return lazy_dfa_clear(&dfa->sets.dfa) && set_dfa_id(dfa, set_start(), false) &&
           (!strategy_allows(strategy, PATH_PRECOMPUTED) || tables_load(dfa));
}

void set_dfa_free(struct set_dfa *dfa) {
    sets_free(&dfa->sets);
    table_free(&dfa->merge);
}

bool set_dfa_flush(struct set_dfa *dfa, struct reparse_error *error) {
    table_clear(&dfa->merge);
    return lazy_dfa_clear(&dfa->sets.dfa) || fail_memory(error);
}

bool set_dfa_walk(struct set_dfa *dfa, const uint8_t *text, size_t length, struct edge *edge,
                  size_t *walked, struct reparse_error *error) {
    for (*walked = 0;;) {
        uint16_t state = set_dfa_id(dfa, edge_set(edge), false), next = state;
        while (*walked < length && next) {
            const struct character c =
                character_at(dfa->classifier->spelling, text + *walked, length - *walked);
            next = table_step(&dfa->sets.dfa.table, state, classify_code(dfa->classifier, c.code));
            if (!next ||
                (next != state && is_dead(dfa->stepper->automaton, sets_get(&dfa->sets, next))))
                break;
            state = next;
            *walked += c.length;
        }
        if (state && !edge_assign(edge, sets_get(&dfa->sets, state)))
            return fail_memory(error);
        if (next)
            return true;
        if (!set_dfa_flush(dfa, error))
            return false;
    }
}
