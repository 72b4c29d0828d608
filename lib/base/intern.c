#include "base/intern.h"

#include <string.h>

static uint32_t hash_words(const uint32_t *words, size_t count) {
    uint64_t hash = count;
    for (size_t i = 0; i < count; i++)
        hash = ((hash << 23 | hash >> 41) ^ words[i]) * 0x9E3779B97F4A7C15U;
    return (uint32_t)(hash >> 32);
}

/* The slot that holds the tuple, or the empty one where it belongs. */
static uint64_t *probe(const struct interned *table, const uint32_t *words, size_t count,
                       uint32_t hash) {
    for (size_t i = hash;; i++) {
        uint64_t *const slot = &table->slots[i & (table->slot_count - 1)];
        const uint32_t number = (uint32_t)*slot - 1;
        if (!*slot || (*slot >> 32 == hash && intern_length(table, number) == count &&
                       (!count || !memcmp(intern_words(table, number), words, count * 4))))
            return slot;
    }
}

static bool add_slots(struct interned *table) {
    const size_t count = MAX(64, table->slot_count * 2);
    uint64_t *const slots = calloc(count, sizeof *slots);
    if (!slots)
        return false;
    for (size_t old = 0; old < table->slot_count; old++) {
        size_t i = table->slots[old] >> 32;
        while (table->slots[old] && slots[i & (count - 1)])
            i++;
        if (table->slots[old])
            slots[i & (count - 1)] = table->slots[old];
    }
    free(table->slots);
    table->slots = slots;
    table->slot_count = count;
    return true;
}

uint32_t intern(struct interned *table, const uint32_t *words, size_t count) {
    if (table->ends.count * 2 >= table->slot_count && !add_slots(table))
        return NONE;
    const uint32_t hash = hash_words(words, count);
    uint64_t *const slot = probe(table, words, count, hash);
    if (*slot)
        return (uint32_t)*slot - 1;
    const size_t end = table->words.count + count;
    if (end >= NONE || !vec_reserve(&table->words, end + 1) ||
        !vec_push(&table->ends, (uint32_t)end))
        return NONE;
    if (count)
        memcpy(table->words.at + table->words.count, words, count * 4);
    table->words.count = end;
    *slot = (uint64_t)hash << 32 | table->ends.count;
    return intern_count(table) - 1;
}

uint32_t intern_find(const struct interned *table, const uint32_t *words, size_t count) {
    if (!table->slots)
        return NONE;
    return (uint32_t)*probe(table, words, count, hash_words(words, count)) - 1;
}

void intern_clear(struct interned *table) {
    table->words.count = table->ends.count = 0;
    if (table->slots)
        memset(table->slots, 0, table->slot_count * sizeof *table->slots);
}

void intern_free(struct interned *table) {
    free(table->words.at);
    free(table->ends.at);
    free(table->slots);
    *table = (struct interned){0};
}
