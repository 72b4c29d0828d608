#include "dfa/sets.h"

#include <string.h>

enum { ALWAYS_FIT = 12 }; /* enough for any pass over one character */

static bool note_id(struct ids *ids, uint32_t tuple, uint32_t id) {
    if (tuple == NONE || !vec_push(&ids->id_of, id) || !vec_reserve(&ids->tuple_of, id + 1))
        return false;
    while (ids->tuple_of.count <= id)
        ids->tuple_of.at[ids->tuple_of.count++] = 0;
    ids->tuple_of.at[id] = tuple;
    return true;
}

uint16_t ids_add(struct ids *ids, const uint32_t *words, size_t count, bool odd, size_t budget) {
    const uint32_t known = intern_count(&ids->tuples), id = ids->next[odd];
    const bool full =
        id >= ID_COUNT || (known >= ALWAYS_FIT && ids->tuples.words.count + count > budget);
    if (ids->out_of_memory)
        return 0;
    const uint32_t tuple =
        full ? intern_find(&ids->tuples, words, count) : intern(&ids->tuples, words, count);
    if (tuple < known)
        return (uint16_t)ids->id_of.at[tuple];
    if (full || (ids->out_of_memory = !note_id(ids, tuple, id)))
        return 0;
    ids->next[odd] += 2;
    return (uint16_t)id;
}

unsigned ids_load(const struct ids *ids, size_t budget) {
    return (unsigned)MAX(ids_bound(ids) / (ID_COUNT / 256), ids->tuples.words.count * 256 / budget);
}

void ids_clear(struct ids *ids) {
    intern_clear(&ids->tuples);
    ids->id_of.count = ids->tuple_of.count = 0;
    ids->next[false] = 2;
    ids->next[true] = 1;
}

void ids_free(struct ids *ids) {
    intern_free(&ids->tuples);
    free(ids->id_of.at);
    free(ids->tuple_of.at);
}

bool sets_clear(struct sets *sets) {
    static const uint32_t any = NONE - 1, dead = 0;
    ids_clear(&sets->ids);
    sets->generation++;
    return ids_add(&sets->ids, &any, 1, true, SETS_BUDGET) &&
           ids_add(&sets->ids, &dead, 1, false, SETS_BUDGET);
}

void sets_free(struct sets *sets) {
    ids_free(&sets->ids);
    free(sets->key.at);
}

uint16_t sets_add(struct sets *sets, struct set set, bool inner, bool odd, uint32_t tag) {
    const size_t length = (size_t)set.count + 1;
    if (!set.count)
        return SET_DEAD;
    if (!vec_reserve(&sets->key, length)) {
        sets->ids.out_of_memory = true;
        return SET_UNKNOWN;
    }
    sets->key.at[0] = tag << 18 | set.context << 2 | (uint32_t)odd << 1 | inner;
    memcpy(sets->key.at + 1, set.at, set.count * sizeof *set.at);
    return ids_add(&sets->ids, sets->key.at, length, odd, SETS_BUDGET);
}
