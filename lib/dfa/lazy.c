#include "dfa/lazy.h"

enum { ALWAYS_FIT = 12 }; /* enough for any pass over one character */

static bool note_id(struct lazy_dfa *dfa, uint32_t tuple, uint32_t id) {
    if (tuple == NONE || !vec_push(&dfa->id_of, id) || !vec_reserve(&dfa->tuple_of, id + 1))
        return false;
    while (dfa->tuple_of.count <= id)
        dfa->tuple_of.at[dfa->tuple_of.count++] = 0;
    dfa->tuple_of.at[id] = tuple;
    return !dfa->table.compute || table_fit(&dfa->table, dfa->inputs, lazy_dfa_bound(dfa));
}

static enum id_flags series_for(const struct lazy_dfa *dfa, enum id_flags flags) {
    const uint32_t rival = dfa->two_flags ? ID_COUNT : dfa->next[FLAGS_BOTH];
    return flags == FLAGS_FIRST && dfa->next[FLAGS_FIRST] > rival ? FLAGS_BOTH : flags;
}

uint16_t lazy_dfa_state(struct lazy_dfa *dfa, const uint32_t *words, size_t count,
                        enum id_flags flags) {
    const enum id_flags series = series_for(dfa, flags);
    const uint32_t known = intern_count(&dfa->tuples), id = dfa->next[series];
    const bool full =
        id >= ID_COUNT || (known >= ALWAYS_FIT && dfa->tuples.words.count + count > STATES_BUDGET);
    if (dfa->out_of_memory)
        return STATE_UNKNOWN;
    const uint32_t tuple =
        full ? intern_find(&dfa->tuples, words, count) : intern(&dfa->tuples, words, count);
    if (tuple < known)
        return (uint16_t)dfa->id_of.at[tuple];
    if (full)
        return STATE_UNKNOWN;
    if (!note_id(dfa, tuple, id))
        return lazy_dfa_fail(dfa);
    dfa->next[series] += series == FLAGS_NONE ? 2 : 4;
    return (uint16_t)id;
}

unsigned lazy_dfa_load(const struct lazy_dfa *dfa) {
    const uint32_t odd = (dfa->next[FLAGS_FIRST] + dfa->next[FLAGS_BOTH]) / 2;
    const uint32_t ids = MAX(MAX(dfa->next[FLAGS_NONE], dfa->next[FLAGS_BOTH]), odd);
    return (unsigned)MAX(ids / (ID_COUNT / 256), dfa->tuples.words.count * 256 / STATES_BUDGET);
}

static void count_states(const struct lazy_dfa *dfa, bool flushed) {
    struct meter *const meter = dfa->strategy && dfa->generation ? dfa->strategy->run->meter : NULL;
    meter_add(meter, TALLY_STATES, intern_count(&dfa->tuples));
    meter_add(meter, TALLY_FLUSHES, flushed);
}

/* Neither fixed state has terminals, and no other state is a single word. */
bool lazy_dfa_clear(struct lazy_dfa *dfa) {
    static const uint32_t any = NONE, dead = 0;
    count_states(dfa, true);
    table_clear(&dfa->table);
    pairs_free(&dfa->pairs);
    intern_clear(&dfa->tuples);
    dfa->id_of.count = dfa->tuple_of.count = 0;
    dfa->next[FLAGS_NONE] = STATE_DEAD;
    dfa->next[FLAGS_FIRST] = FLAGS_FIRST;
    dfa->next[FLAGS_BOTH] = FLAGS_BOTH;
    dfa->generation++;
    const bool sound = !dfa->out_of_memory;
    dfa->out_of_memory = dfa->settled = false;
    return lazy_dfa_state(dfa, &any, 1, FLAGS_FIRST) && lazy_dfa_state(dfa, &dead, 1, FLAGS_NONE) &&
           sound;
}

void lazy_dfa_free(struct lazy_dfa *dfa) {
    count_states(dfa, false);
    table_free(&dfa->table);
    pairs_free(&dfa->pairs);
    intern_free(&dfa->tuples);
    free(dfa->id_of.at);
    free(dfa->tuple_of.at);
}
