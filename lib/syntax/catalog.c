/* Helps users find a definition: the list of all, and the nearest to a misspelled name. */
#include "syntax/catalog.h"

static int compare_names(const void *left, const void *right) {
    const struct phrase a = ((const struct definition *)left)->name;
    const struct phrase b = ((const struct definition *)right)->name;
    const int order = memcmp(a.at, b.at, MIN(a.length, b.length));
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

void definitions_list(const struct definitions *definitions, enum dialect dialect,
                      struct buffer *out) {
    const uint32_t total = definitions_count(definitions);
    struct definition *const sorted = calloc(total, sizeof *sorted);
    if (!sorted) {
        out->failed = true;
        return;
    }
    size_t count = 0;
    for (uint32_t i = 0; i < total; i++) {
        sorted[count] = definitions_get(definitions, i);
        count += definitions_find(definitions, sorted[count].name, dialect) == i;
    }
    qsort(sorted, count, sizeof *sorted, compare_names);
    for (size_t i = 0; i < count; i++) {
        buffer_add(out, sorted[i].name.at, sorted[i].name.length);
        buffer_byte(out, ' ');
        buffer_add(out, sorted[i].pattern.at, sorted[i].pattern.length);
        buffer_byte(out, '\n');
    }
    free(sorted);
}

/* How many characters must be added, dropped or changed, case aside. */
static size_t edit_distance(struct phrase typed, struct phrase known) {
    size_t row[DEFINITION_NAME_LIMIT + 1];
    for (size_t k = 0; k <= known.length; k++)
        row[k] = k;
    for (size_t t = 0; t < typed.length; t++) {
        size_t diagonal = row[0]++;
        for (size_t k = 0; k < known.length; k++) {
            const size_t change = diagonal + (ascii_lower(typed.at[t]) != ascii_lower(known.at[k]));
            diagonal = row[k + 1];
            row[k + 1] = MIN(change, MIN(row[k], diagonal) + 1);
        }
    }
    return row[known.length];
}

uint32_t definitions_suggest(const struct definitions *definitions, struct phrase name) {
    if (name.length > DEFINITION_NAME_LIMIT)
        return NONE;
    uint32_t best = NONE;
    size_t least = (name.length + 2) / 3 + 1;
    for (uint32_t i = 0; i < definitions_count(definitions); i++) {
        const size_t distance = edit_distance(name, definitions_get(definitions, i).name);
        if (distance < least)
            best = i, least = distance;
    }
    return best;
}
