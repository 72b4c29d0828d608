#include "base/vec.h"

void *vec_grow(void *array, size_t *room, size_t wanted, size_t element_size) {
    if (wanted > SIZE_MAX / 2 / element_size)
        return array;
    const size_t larger = MAX(MAX(wanted, *room + *room / 2), 8);
    void *const moved = realloc(array, larger * element_size);
    if (!moved)
        return array;
    *room = larger;
    return moved;
}

static int compare_u32(const void *left, const void *right) {
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* Sets of terminals come out of a search nearly in order, where insertion beats qsort. */
void sort_u32(uint32_t *values, size_t count) {
    size_t moves = 0;
    for (size_t i = 1; i < count; i++) {
        const uint32_t value = values[i];
        size_t at = i;
        for (; at > 0 && values[at - 1] > value; at--)
            values[at] = values[at - 1];
        values[at] = value;
        moves += i - at;
        if (moves > 16 * count) {
            qsort(values, count, sizeof *values, compare_u32);
            return;
        }
    }
}
