/* Set algebra on lists of ranges. */
#include "syntax/ranges.h"

#include "unicode/tables.h"

static int compare_ranges(const void *left, const void *right) {
    const struct range *const a = left, *const b = right;
    return (a->first > b->first) - (a->first < b->first);
}

static void join_neighbours(range_vec *ranges) {
    size_t kept = 0;
    for (size_t i = 0; i < ranges->count; i++) {
        const struct range range = ranges->at[i];
        if (kept && range.first <= ranges->at[kept - 1].last + 1)
            ranges->at[kept - 1].last = MAX(ranges->at[kept - 1].last, range.last);
        else
            ranges->at[kept++] = range;
    }
    ranges->count = kept;
}

void ranges_tidy(range_vec *ranges) {
    if (ranges->count > 1)
        qsort(ranges->at, ranges->count, sizeof *ranges->at, compare_ranges);
    join_neighbours(ranges);
}

/* Merging from the back needs no second array. */
bool ranges_unite(range_vec *ranges, const struct range *others, size_t count) {
    size_t own = ranges->count;
    if (!vec_reserve(ranges, own + count))
        return false;
    ranges->count += count;
    for (size_t to = ranges->count; count > 0;) {
        const bool own_is_later = own && ranges->at[own - 1].first > others[count - 1].first;
        ranges->at[--to] = own_is_later ? ranges->at[--own] : others[--count];
    }
    join_neighbours(ranges);
    return true;
}

bool ranges_complement(range_vec *ranges, uint32_t last) {
    uint32_t next = 0;
    size_t gaps = 0;
    for (size_t i = 0; i < ranges->count; i++) {
        const struct range range = ranges->at[i];
        if (range.first > next)
            ranges->at[gaps++] = (struct range){next, range.first - 1};
        next = range.last + 1;
    }
    ranges->count = gaps;
    return next > last || vec_push(ranges, (struct range){next, last});
}

static int compare_code(const void *wanted, const void *element) {
    const uint32_t code = *(const uint32_t *)wanted;
    const struct range *const range = element;
    return (code > range->last) - (code < range->first);
}

bool ranges_contain(const struct range *ranges, size_t count, uint32_t code) {
    return count && bsearch(&code, ranges, count, sizeof *ranges, compare_code);
}

bool charset_has(const struct charset *charset, uint32_t code) {
    return ranges_contain(charset->ranges.at, charset->ranges.count, code);
}

static size_t first_step_from(uint32_t code) {
    size_t low = 0, high = unicode_orbit_count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (unicode_orbits[middle].code < code)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Adds the rest of an orbit, less what lies above `last` or is in `known` already. */
static bool add_orbit(range_vec *ranges, size_t start, struct range known, uint32_t last) {
    for (size_t i = unicode_orbits[start].next; i != start; i = unicode_orbits[i].next) {
        const uint32_t code = unicode_orbits[i].code;
        const bool wanted = code <= last && (code < known.first || code > known.last);
        if (wanted && !vec_push(ranges, (struct range){code, code}))
            return false;
    }
    return true;
}

bool ranges_fold(range_vec *ranges, enum folding folding, size_t *work) {
    if (folding == FOLD_NONE)
        return true;
    const uint32_t last = folding == FOLD_ASCII ? 0x7F : UINT32_MAX;
    for (size_t r = 0, count = ranges->count; r < count; r++) {
        const struct range range = ranges->at[r];
        for (size_t i = first_step_from(range.first);
             i < unicode_orbit_count && unicode_orbits[i].code <= MIN(range.last, last); i++) {
            if (!add_orbit(ranges, i, range, last))
                return false;
            ++*work;
        }
    }
    ranges_tidy(ranges);
    return true;
}
