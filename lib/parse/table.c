#include "parse/table.h"

#include <string.h>

enum { ROW_BUDGET = 4 << 20, SLOT_LIMIT = 1 << 18, WIDTH_MINIMUM = 64 };

static void drop_rows(struct table *table) {
    for (size_t i = 0; i < table->inputs; i++) {
        if (table->owned[i])
            free(table->owned[i]);
        table->owned[i] = NULL;
        table->rows[i] = table->zeros;
    }
    table->row_bytes = 0;
}

static size_t doubled_to(size_t size, size_t wanted) {
    while (size < wanted)
        size *= 2;
    return size;
}

/* The rows are dropped, not copied: the hash refills those that are still in use. */
static bool widen(struct table *table, size_t states) {
    const size_t width = doubled_to(WIDTH_MINIMUM, states);
    uint16_t *const zeros = calloc(width, sizeof *zeros);
    if (!zeros)
        return false;
    free(table->zeros);
    table->zeros = zeros;
    table->width = width;
    drop_rows(table);
    return true;
}

static bool lengthen(struct table *table, size_t inputs) {
    inputs = MAX(inputs, 2 * table->inputs);
    const uint16_t **const rows = realloc(table->rows, inputs * sizeof(uint16_t *));
    table->rows = rows ? rows : table->rows;
    uint16_t **const owned = realloc(table->owned, inputs * sizeof(uint16_t *));
    table->owned = owned ? owned : table->owned;
    uint16_t *const decided = realloc(table->decided, inputs * sizeof *decided);
    table->decided = decided ? decided : table->decided;
    for (; rows && owned && decided && table->inputs < inputs; table->inputs++) {
        rows[table->inputs] = table->zeros;
        owned[table->inputs] = NULL;
        decided[table->inputs] = 0;
    }
    return rows && owned && decided;
}

bool table_fit(struct table *table, size_t inputs, size_t states) {
    return (states <= table->width || widen(table, states)) &&
           (inputs <= table->inputs || lengthen(table, inputs));
}

static uint64_t *probe(uint64_t *slots, size_t count, uint32_t pair) {
    size_t i = (size_t)(pair * 0x9E3779B97F4A7C15U >> 40);
    while (slots[i & (count - 1)] && slots[i & (count - 1)] >> 16 != pair)
        i++;
    return &slots[i & (count - 1)];
}

static void forget(struct table *table) {
    if (table->used)
        memset(table->slots, 0, table->slot_count * sizeof *table->slots);
    table->used = 0;
}

/* A hash that cannot grow starts again: what it held can be computed anew. */
static void add_slots(struct table *table) {
    const size_t count = MAX(256, 2 * table->slot_count);
    uint64_t *const slots = count <= SLOT_LIMIT ? calloc(count, sizeof *slots) : NULL;
    if (!slots) {
        forget(table);
        return;
    }
    for (size_t i = 0; i < table->slot_count; i++)
        if (table->slots[i])
            *probe(slots, count, (uint32_t)(table->slots[i] >> 16)) = table->slots[i];
    free(table->slots);
    table->slots = slots;
    table->slot_count = count;
}

void table_learn(struct table *table, uint16_t state, uint16_t key, uint16_t next) {
    const uint32_t pair = (uint32_t)key << 16 | state;
    if (2 * table->used >= table->slot_count)
        add_slots(table);
    if (table->slots) {
        *probe(table->slots, table->slot_count, pair) = (uint64_t)pair << 16 | next;
        table->used++;
    }
}

static uint16_t look_up(struct table *table, uint16_t state, uint16_t key) {
    if (table->decided[key])
        return table->decided[key];
    const uint32_t pair = (uint32_t)key << 16 | state;
    uint16_t next = table->slots ? (uint16_t)*probe(table->slots, table->slot_count, pair) : 0;
    if (!next && (next = table->compute(table->owner, state, key)))
        table_learn(table, state, key, next);
    return next;
}

uint16_t table_miss(struct table *table, uint16_t state, size_t input) {
    const uint16_t key = table->keys ? table->keys[input] : (uint16_t)input;
    const uint16_t next = state ? look_up(table, state, key) : 0;
    const size_t bytes = table->width * sizeof(uint16_t);
    if (!table->owned[key] && table->row_bytes + bytes <= ROW_BUDGET &&
        (table->owned[key] = calloc(1, bytes)))
        table->row_bytes += bytes;
    if (table->owned[key]) {
        table->owned[key][state] = next;
        table->rows[input] = table->owned[key];
    }
    return next;
}

void table_clear(struct table *table) {
    drop_rows(table);
    forget(table);
    for (size_t i = 0; i < table->inputs; i++)
        table->decided[i] = 0;
}

void table_free(struct table *table) {
    drop_rows(table);
    free(table->rows);
    free(table->owned);
    free(table->decided);
    free(table->zeros);
    free(table->slots);
}
