/* Numbers distinct tuples of words from 0, in the order in which they are first seen. */
#ifndef BASE_INTERN_H
#define BASE_INTERN_H

#include "base/vec.h"

/* All zeros is empty. */
struct interned {
    u32_vec words;
    u32_vec ends;    /* of each tuple in `words` */
    uint64_t *slots; /* hash << 32 | number + 1 */
    size_t slot_count;
};

/* The tuple's number, which is the old intern_count if it is new, or NONE if memory ran out.
 * The words must not lie inside the table. */
uint32_t intern(struct interned *table, const uint32_t *words, size_t count);

/* The tuple's number, or NONE if it is absent. */
uint32_t intern_find(const struct interned *table, const uint32_t *words, size_t count);

static inline uint32_t intern_count(const struct interned *table) {
    return (uint32_t)table->ends.count;
}

/* Valid until the next call of intern. */
static inline const uint32_t *intern_words(const struct interned *table, uint32_t number) {
    return table->words.at + (number ? table->ends.at[number - 1] : 0);
}

static inline uint32_t intern_length(const struct interned *table, uint32_t number) {
    return table->ends.at[number] - (number ? table->ends.at[number - 1] : 0);
}

void intern_clear(struct interned *table);
void intern_free(struct interned *table);

#endif
