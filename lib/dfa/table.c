#include "dfa/table.h"

#include <string.h>

enum { FLAT_BUDGET = 4 << 20, ROW_BUDGET = 16 << 20, SLOT_LIMIT = 1 << 18, SIZE_MINIMUM = 48 };

static size_t array_bytes(const struct table *table) {
    return (table->layout == TABLE_FLAT ? table->inputs : 1) * table->width * sizeof(uint16_t);
}

static void drop_rows(struct table *table) {
    for (size_t i = 0; table->owned_bytes && i < table->inputs; i++) {
        free(table->owned[i]);
        table->owned[i] = NULL;
    }
    for (size_t i = 0; i < table->inputs; i++)
        table->rows[i] = table->array;
    table->owned_bytes = 0;
}

static uint16_t key_of(const struct table *table, size_t input) {
    return table->keys ? table->keys[input] : (uint16_t)input;
}

/* NULL past the budget. */
static uint16_t *own_row(struct table *table, size_t key) {
    const size_t bytes = table->width * sizeof(uint16_t);
    if (!table->owned[key] && table->owned_bytes + bytes <= ROW_BUDGET &&
        (table->owned[key] = calloc(1, bytes)))
        table->owned_bytes += bytes;
    return table->owned[key];
}

/* Sizes are no powers of two, or the rows of a flat table would share cache sets. */
static size_t grown_to(size_t size, size_t wanted) {
    for (size = MAX(size, SIZE_MINIMUM); size < wanted;)
        size = 2 * size - SIZE_MINIMUM / 3;
    return size;
}

/* Rows that do not fit the budget, or the memory, are dropped: the hash refills those still in use.
 */
static void widen_rows(struct table *table, const struct table *old) {
    for (size_t key = 0; old->layout == TABLE_ROWS && key < old->inputs; key++)
        if (old->owned[key] && own_row(table, key))
            memcpy(table->owned[key], old->owned[key], old->width * sizeof(uint16_t));
    for (size_t input = 0; old->layout == TABLE_ROWS && input < old->inputs; input++)
        if (old->rows[input] != old->array && table->owned[key_of(table, input)])
            table->rows[input] = table->owned[key_of(table, input)];
}

static void free_arrays(struct table *table) {
    free(table->array);
    free(table->rows);
    free(table->owned);
    free(table->decided);
}

bool table_fit(struct table *table, size_t inputs, size_t states) {
    if (table->array && inputs <= table->inputs && states <= table->width)
        return true;
    struct table fitted = *table;
    fitted.inputs = grown_to(table->inputs, inputs);
    fitted.width = grown_to(table->width, states);
    fitted.layout = table->keys || fitted.inputs * fitted.width * sizeof(uint16_t) > FLAT_BUDGET
                        ? TABLE_ROWS
                        : TABLE_FLAT;
    fitted.array = calloc(1, array_bytes(&fitted));
    fitted.rows = calloc(fitted.inputs, sizeof(uint16_t *));
    fitted.owned = calloc(fitted.inputs, sizeof(uint16_t *));
    fitted.decided = calloc(fitted.inputs, sizeof(uint16_t));
    fitted.owned_bytes = 0;
    if (!fitted.array || !fitted.rows || !fitted.owned || !fitted.decided) {
        free_arrays(&fitted);
        return false;
    }
    drop_rows(&fitted);
    widen_rows(&fitted, table);
    drop_rows(table);
    free_arrays(table);
    *table = fitted;
    return true;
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
    const uint16_t key = key_of(table, input);
    const uint16_t next = state ? look_up(table, state, key) : 0;
    if (!next)
        return 0;
    if (table->layout == TABLE_FLAT) {
        table->array[input * table->width + state] = next;
    } else if (own_row(table, key)) {
        table->owned[key][state] = next;
        table->rows[input] = table->owned[key];
    }
    return next;
}

void table_clear(struct table *table) {
    if (table->array) {
        memset(table->array, 0, array_bytes(table));
        memset(table->decided, 0, table->inputs * sizeof *table->decided);
    }
    drop_rows(table);
    forget(table);
}

void table_free(struct table *table) {
    drop_rows(table);
    free_arrays(table);
    free(table->slots);
}
