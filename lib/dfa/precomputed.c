#include "dfa/precomputed.h"

enum { WORK_PER_BYTE = 8 };

struct explorer {
    struct stepper stepper;
    struct interned sets;    /* the context, then the terminals; 0 is the entry for all */
    struct interned columns; /* pairs of a forward state and a clean set within it */
    struct interned merges;  /* pairs of a clean set and the forward state before it */
    u32_vec forward, merged, key;
    size_t words_left, work_left;
    bool failed;
};

static struct set set_at(const struct explorer *explorer, uint32_t number) {
    const uint32_t *const words = intern_words(&explorer->sets, number);
    return (struct set){words + 1, intern_length(&explorer->sets, number) - 1, words[0]};
}

static bool spend(size_t *left, size_t amount) {
    const bool enough = *left >= amount;
    *left = enough ? *left - amount : 0;
    return enough;
}

/* Returns the set's number, or NONE if it and one transition do not fit. */
static uint32_t add_set(struct explorer *explorer, struct set set) {
    u32_vec *const key = &explorer->key;
    key->count = 0;
    if ((explorer->failed |= !set_pack(key, set)))
        return NONE;
    key->at[1] = set.count ? set.context : 0;
    uint32_t number = intern_find(&explorer->sets, key->at + 1, key->count - 1);
    if (!spend(&explorer->words_left, 3 + (number == NONE ? key->count : 0)))
        return NONE;
    if (number == NONE)
        explorer->failed |= (number = intern(&explorer->sets, key->at + 1, key->count - 1)) == NONE;
    return number;
}

static bool may_step(struct explorer *explorer) {
    return !explorer->failed && explorer->words_left &&
           spend(&explorer->work_left, 16 + explorer->stepper.automaton->vertices.count / 4);
}

static void add_triple(struct explorer *explorer, u32_vec *list, uint32_t a, uint32_t b,
                       uint32_t c) {
    if (c != NONE)
        explorer->failed |= !vec_push(list, a) || !vec_push(list, b) || !vec_push(list, c);
}

static void explore_forward(struct explorer *explorer) {
    struct stepper *const stepper = &explorer->stepper;
    add_set(explorer, set_start());
    for (uint32_t from = 0; from < intern_count(&explorer->sets); from++)
        for (uint32_t class = 0; class < stepper->automaton->alphabet.class_count; class ++) {
            if (!may_step(explorer))
                return;
            const struct set to = from ? step_forward(stepper, set_at(explorer, from), class)
                                       : step_anywhere(stepper, class);
            if (to.count)
                add_triple(explorer, &explorer->forward, from, class, add_set(explorer, to));
        }
}

static void add_column(struct explorer *explorer, uint32_t state, uint32_t clean) {
    if (clean != NONE)
        explorer->failed |= intern(&explorer->columns, (uint32_t[]){state, clean}, 2) == NONE;
}

/* A forward state of one terminal needs no transition: it is its own clean set. */
static void step_back(struct explorer *explorer, uint32_t later, uint32_t state) {
    const uint32_t pair[] = {later, state};
    if (set_at(explorer, state).count < 2 || intern_find(&explorer->merges, pair, 2) != NONE ||
        !may_step(explorer))
        return;
    const uint32_t clean =
        add_set(explorer, step_backward(&explorer->stepper, set_at(explorer, state),
                                        set_at(explorer, later)));
    explorer->failed |= intern(&explorer->merges, pair, 2) == NONE;
    add_triple(explorer, &explorer->merged, later, state, clean);
    add_column(explorer, state, clean);
}

/* The reverse ME-DFA's entries are the single terminals of each forward state. */
static void explore_backward(struct explorer *explorer) {
    const u32_vec *const forward = &explorer->forward;
    const uint32_t states = intern_count(&explorer->sets);
    for (uint32_t state = 1; state < states; state++)
        for (uint32_t i = 0; i < set_at(explorer, state).count && explorer->words_left; i++) {
            const struct set all = set_at(explorer, state);
            add_column(explorer, state,
                       add_set(explorer, (struct set){all.at + i, 1, all.context}));
        }
    for (uint32_t column = 0; column < intern_count(&explorer->columns) && !explorer->failed &&
                              spend(&explorer->work_left, forward->count / 3);
         column++) {
        const uint32_t state = intern_words(&explorer->columns, column)[0];
        const uint32_t clean = intern_words(&explorer->columns, column)[1];
        for (size_t i = 0; i < forward->count; i += 3)
            if (forward->at[i + 2] == state)
                step_back(explorer, clean, forward->at[i]);
    }
}

static bool append_list(u32_vec *tables, const u32_vec *list) {
    bool appended = vec_push(tables, (uint32_t)(list->count / 3));
    for (size_t i = 0; appended && i < list->count; i++)
        appended = vec_push(tables, list->at[i]);
    return appended;
}

static bool store(const struct explorer *explorer, u32_vec *tables) {
    bool stored = vec_push(tables, intern_count(&explorer->sets) - 1);
    for (uint32_t number = 1; stored && number < intern_count(&explorer->sets); number++)
        stored = set_pack(tables, set_at(explorer, number));
    return stored && append_list(tables, &explorer->forward) &&
           append_list(tables, &explorer->merged);
}

bool tables_compute(struct automaton *automaton, size_t budget, struct reparse_error *error) {
    /* The forward tables may use half, and the reverse ones whatever is left. */
    const size_t words = budget / sizeof(uint32_t) / 2, work = budget * WORK_PER_BYTE / 2;
    struct explorer explorer = {.words_left = words, .work_left = work};
    bool computed = stepper_init(&explorer.stepper, automaton) &&
                    intern(&explorer.sets, &(uint32_t){NONE}, 1) != NONE;
    if (computed) {
        explore_forward(&explorer);
        explorer.words_left += words;
        explorer.work_left += work;
        explore_backward(&explorer);
        computed = !explorer.failed && store(&explorer, &automaton->tables);
    }
    stepper_free(&explorer.stepper);
    intern_free(&explorer.sets);
    intern_free(&explorer.columns);
    intern_free(&explorer.merges);
    free(explorer.forward.at);
    free(explorer.merged.at);
    free(explorer.key.at);
    return computed || fail_memory(error);
}

static void load_transitions(const uint32_t **words, const uint16_t *ids, struct table *table) {
    for (uint32_t count = *(*words)++; count; count--, *words += 3) {
        const uint16_t from = ids[(*words)[0]], to = ids[(*words)[2]];
        const uint16_t key = table->keys ? (uint16_t)(*words)[1] : ids[(*words)[1]];
        if (from && to && (key || table->keys))
            table_learn(table, from, key, to);
    }
}

bool tables_load(struct set_dfa *dfa) {
    enum { QUARTER_FULL = 64 };
    const uint32_t *words = dfa->stepper->automaton->tables.at;
    if (!words)
        return true;
    const size_t count = *words++;
    uint16_t *const ids = calloc(count + 1, sizeof *ids);
    if (!ids)
        return false;
    ids[0] = STATE_ANY;
    for (size_t number = 1; number <= count; number++) {
        const struct set set = set_unpack(&words);
        ids[number] = lazy_dfa_load(&dfa->sets.dfa) < QUARTER_FULL ? set_dfa_id(dfa, set, false)
                                                                   : STATE_UNKNOWN;
    }
    load_transitions(&words, ids, &dfa->sets.dfa.table);
    load_transitions(&words, ids, &dfa->merge);
    free(ids);
    strategy_took(dfa->sets.dfa.strategy, PATH_PRECOMPUTED,
                  dfa->stepper->automaton->tables.count * sizeof *words);
    return !dfa->sets.dfa.out_of_memory;
}
