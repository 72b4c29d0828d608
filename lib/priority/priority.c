/* The states of the priority DFA. */
#include "priority/priority.h"

#include <string.h>

enum { LINK_WORDS = sizeof(struct link) / sizeof(uint32_t) };

static bool begin_state(struct priority_dfa *dfa, uint32_t context) {
    dfa->key.count = dfa->new_links.count = 0;
    return (vec_push(&dfa->key, context) && vec_push(&dfa->new_links, (struct link){0, 0})) ||
           lazy_dfa_fail(&dfa->dfa);
}

/* A trace cannot fail, so what it will need of a terminal is looked up here. */
static bool know_after(struct priority_dfa *dfa, uint32_t terminal) {
    if (dfa->afters[terminal])
        return true;
    dfa->marks.count = 0;
    dfa->actions.out_of_memory |=
        !marks_after(&dfa->marks, dfa->stepper->automaton, dfa->tracked, terminal);
    dfa->afters[terminal] =
        actions_add(&dfa->actions, dfa->stepper->automaton, dfa->marks.at, dfa->marks.count) + 1;
    return dfa->afters[terminal];
}

static enum id_flags flags_of(const struct link *links, size_t count) {
    for (size_t rank = 0; rank < count; rank++)
        if (links[rank].rank != rank || links[rank].action)
            return rank ? FLAGS_FIRST : FLAGS_BOTH;
    return FLAGS_NONE;
}

static uint64_t pack_ranks(const struct link *links, size_t count) {
    uint64_t packed = 0;
    for (size_t rank = MIN(count, sizeof packed); rank-- > 0;)
        packed = packed << 8 |
                 MIN(links[rank].rank * sizeof *links + (links[rank].action ? NEAR_HAS_MARKS : 0),
                     UINT8_MAX);
    return packed;
}

/* The new links come in the greedy order, after a place for rank 0. */
static uint16_t end_state(struct priority_dfa *dfa) {
    uint32_t *const key = dfa->key.at;
    struct link *const links = dfa->new_links.at;
    size_t count = dfa->new_links.count;
    if (dfa->key.count == 1)
        return STATE_DEAD;
    for (size_t i = 1; i < dfa->key.count; i++)
        if (!know_after(dfa, key[i]))
            return STATE_UNKNOWN;
    if (key[dfa->key.count - 1] == dfa->idle)
        links[0] = links[--count];
    const uint32_t number = intern(&dfa->links, (const uint32_t *)links, count * LINK_WORDS);
    if (number == NONE)
        return lazy_dfa_fail(&dfa->dfa);
    key[0] |= number << 16;
    const uint16_t state =
        number < UINT16_MAX ? lazy_dfa_state(&dfa->dfa, key, dfa->key.count, flags_of(links, count))
                            : STATE_UNKNOWN;
    if (!vec_reserve(&dfa->link_starts, state + 1U) || !vec_reserve(&dfa->near_ranks, state + 1U))
        return lazy_dfa_fail(&dfa->dfa);
    dfa->link_starts.at[state] =
        (uint32_t)((size_t)(intern_words(&dfa->links, number) - dfa->links.words.at) *
                   sizeof(uint32_t));
    dfa->near_ranks.at[state] = pack_ranks(links, count);
    return state;
}

uint16_t priority_state(struct priority_dfa *dfa, struct set order) {
    if (!begin_state(dfa, order.context))
        return STATE_UNKNOWN;
    for (uint32_t i = 0; i < order.count; i++)
        if (!vec_push(&dfa->key, order.at[i]) ||
            !vec_push(&dfa->new_links, (struct link){priority_rank(dfa, order, i), 0}))
            return lazy_dfa_fail(&dfa->dfa);
    return end_state(dfa);
}

uint16_t priority_start(struct priority_dfa *dfa) {
    return dfa->start_state ? dfa->start_state
                            : (dfa->start_state = priority_state(dfa, set_start()));
}

uint16_t priority_guess(struct priority_dfa *dfa) {
    if (dfa->idle == NONE)
        return STATE_ANY;
    return dfa->idle_state
               ? dfa->idle_state
               : (dfa->idle_state = priority_state(dfa, (struct set){&dfa->idle, 1, 0}));
}

/* From STATE_ANY the order is that of the pattern, which is often the true one. */
static uint16_t compute_step(void *owner, uint16_t state, uint16_t key) {
    struct priority_dfa *const dfa = owner;
    const struct automaton *const automaton = dfa->stepper->automaton;
    const uint32_t class = key > automaton->alphabet.class_count ? CLASS_END : key;
    if (key == automaton->alphabet.class_count)
        return state == STATE_ANY ? STATE_ANY : priority_state(dfa, priority_order(dfa, state));
    if (state == STATE_ANY)
        return class == CLASS_END ? STATE_DEAD
                                  : priority_state(dfa, step_anywhere(dfa->stepper, class));
    return begin_state(dfa, step_context(automaton, class)) &&
                   priority_follow(dfa, priority_order(dfa, state), class)
               ? end_state(dfa)
               : STATE_UNKNOWN;
}

static bool add_skip_actions(struct priority_dfa *dfa) {
    const struct automaton *const automaton = dfa->stepper->automaton;
    if (automaton->settings.framing != FRAMING_LINES || !dfa->tracked[automaton->skipped])
        return true;
    dfa->skip_opens =
        actions_add(&dfa->actions, automaton, &(struct mark){automaton->skipped, 0, false}, 1);
    dfa->skip_closes =
        actions_add(&dfa->actions, automaton, &(struct mark){automaton->skipped, 0, true}, 1);
    return !dfa->actions.out_of_memory;
}

static bool clear(struct priority_dfa *dfa) {
    const bool sound = actions_clear(&dfa->actions);
    intern_clear(&dfa->links);
    wide_unions_clear(&dfa->entries);
    if (dfa->dfa.generation)
        memset(dfa->afters, 0, dfa->stepper->automaton->terminals.count * sizeof *dfa->afters);
    dfa->start_state = dfa->idle_state = STATE_UNKNOWN;
    return lazy_dfa_clear(&dfa->dfa) && add_skip_actions(dfa) && sound;
}

bool priority_flush(struct priority_dfa *dfa, struct reparse_error *error) {
    return clear(dfa) || fail_memory(error);
}

struct priority_dfa *priority_new(struct stepper *stepper, struct classifier *classifier,
                                  const bool *tracked) {
    const struct automaton *const automaton = stepper->automaton;
    struct priority_dfa *const dfa = malloc(sizeof *dfa);
    if (!dfa)
        return NULL;
    *dfa = (struct priority_dfa){
        {classifier->strategy, classifier->letter_count, true,
         .table = {.keys = classifier->keys, .compute = compute_step, .owner = dfa}},
        stepper,
        tracked,
        has_idle_terminal(automaton) ? automaton_idle(automaton) : NONE,
        .afters = calloc(automaton->terminals.count, sizeof(uint32_t))};
    if (pruner_init(&dfa->pruner, automaton, classifier->strategy) && dfa->afters && clear(dfa))
        return dfa;
    priority_free(dfa);
    return NULL;
}

void priority_free(struct priority_dfa *dfa) {
    if (!dfa)
        return;
    lazy_dfa_free(&dfa->dfa);
    actions_free(&dfa->actions);
    intern_free(&dfa->links);
    pruner_free(&dfa->pruner);
    wide_unions_free(&dfa->entries);
    void *const arrays[] = {dfa->link_starts.at, dfa->near_ranks.at, dfa->afters,   dfa->key.at,
                            dfa->depths.at,      dfa->new_links.at,  dfa->marks.at, dfa->entry.at};
    for (size_t i = 0; i < LENGTH(arrays); i++)
        free(arrays[i]);
    free(dfa);
}
