/* Places the rows of an overlaid table. The shared space has a row's width to spare at each end, so
 * a row can be put with any of its entries on any of the slots between. */
#include "dfa/table.h"

enum { SHARED_ENTRIES = 12, PLACING_TRIES = 24 }; /* a row with more entries gets its own space */

struct entries {
    size_t count;
    uint16_t states[SHARED_ENTRIES + 1];
    uint32_t values[SHARED_ENTRIES + 1];
};

/* Takes a row's entries out of the shared space. */
static void lift(const struct table *table, uint32_t *row, uint16_t input,
                 struct entries *entries) {
    for (size_t state = 1; state < table->width; state++) {
        if (row[state] >> 16 != input)
            continue;
        if (entries->count <= SHARED_ENTRIES) {
            entries->states[entries->count] = (uint16_t)state;
            entries->values[entries->count++] = row[state];
        }
        row[state] = 0;
    }
}

static bool fits(const uint32_t *row, const struct entries *entries) {
    for (size_t i = 0; i < entries->count; i++)
        if (row[entries->states[i]])
            return false;
    return true;
}

/* Filling from the front keeps the entries in few cache lines. */
static uint32_t *find_place(struct table *table, const struct entries *entries) {
    uint32_t *const slots = (uint32_t *)table->array + 2 * table->width;
    while (table->filled < OVERLAY_SLOTS && slots[table->filled])
        table->filled++;
    for (size_t try = 0; try < PLACING_TRIES; try++) {
        const size_t slot = table->filled + try * try * try;
        if (slot < OVERLAY_SLOTS && fits(slots + slot - entries->states[0], entries))
            return slots + slot - entries->states[0];
    }
    return NULL;
}

void overlay_enter(struct table *table, uint16_t state, uint16_t input, uint16_t next) {
    uint32_t *row = table->rows[input];
    const bool placed = row != table->array;
    struct entries entries = {1, {state}, {(uint32_t)input << 16 | next}};
    if (placed && !row[state]) {
        row[state] = entries.values[0];
        return;
    }
    if (table->filled == OVERLAY_SLOTS || table->crowded)
        return;
    if (placed)
        lift(table, row, input, &entries);
    if (entries.count > SHARED_ENTRIES || !(row = find_place(table, &entries)))
        row = table_own_row(table, input, sizeof *row);
    table->crowded = !row;
    table->rows[input] = row ? row : table->array;
    for (size_t i = 0; row && i < entries.count; i++)
        row[entries.states[i]] = entries.values[i];
}
