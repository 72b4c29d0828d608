/* The pattern's sets of characters. \w has hundreds of ranges and a pattern may repeat it a
 * million times, so a recipe is looked up before it is followed. */
#include "syntax/parser.h"

#include "base/utf8.h"

enum folding pattern_folding(const struct parser *parser) {
    const unsigned flags = parser->cursor.flags;
    if (!(flags & FLAG_IGNORE_CASE))
        return FOLD_NONE;
    return flags & FLAG_ASCII_FOLDING || parser->options->bytes ? FOLD_ASCII : FOLD_UNICODE;
}

static void drop_repeated_parts(u32_vec *parts) {
    sort_u32(parts->at, parts->count);
    size_t kept = 0;
    for (size_t i = 0; i < parts->count; i++)
        if (!kept || parts->at[i] != parts->at[kept - 1])
            parts->at[kept++] = parts->at[i];
    parts->count = kept;
}

static bool write_key(u32_vec *key, const struct recipe *recipe) {
    if (!vec_reserve(key, 3 + recipe->parts.count + 2 * recipe->ranges.count))
        return false;
    uint32_t *to = key->at;
    *to++ = (uint32_t)recipe->folding << 1 | recipe->negated;
    *to++ = recipe->property ? (uint32_t)(recipe->property - unicode_properties) : NONE;
    *to++ = (uint32_t)recipe->parts.count;
    for (size_t i = 0; i < recipe->parts.count; i++)
        *to++ = recipe->parts.at[i];
    for (size_t i = 0; i < recipe->ranges.count; i++) {
        *to++ = recipe->ranges.at[i].first;
        *to++ = recipe->ranges.at[i].last;
    }
    key->count = (size_t)(to - key->at);
    return true;
}

static bool unite(struct pattern_sets *sets, const struct range *ranges, size_t count) {
    sets->work += sets->scratch.count + count;
    return ranges_unite(&sets->scratch, ranges, count);
}

/* Leaves the set in `scratch`, unless the work passes its limit. False if memory ran out. */
static bool follow(struct pattern_sets *sets, const struct recipe *recipe, uint32_t last) {
    const struct property *const property = recipe->property;
    sets->scratch.count = 0;
    if (!unite(sets, recipe->ranges.at, recipe->ranges.count) ||
        (property && !unite(sets, unicode_ranges + property->start, property->count)) ||
        !ranges_fold(&sets->scratch, recipe->folding, &sets->work))
        return false;
    for (size_t i = 0; i < recipe->parts.count && sets->work <= RANGE_LIMIT; i++) {
        const uint32_t part = recipe->parts.at[i];
        if (!unite(sets, (const struct range *)intern_words(&sets->ranges, part),
                   intern_length(&sets->ranges, part) / 2))
            return false;
    }
    return !recipe->negated || ranges_complement(&sets->scratch, last);
}

static bool store_result(struct pattern_sets *sets) {
    const uint32_t set =
        intern(&sets->ranges, (const uint32_t *)sets->scratch.at, 2 * sets->scratch.count);
    return set != NONE && vec_push(&sets->results, set) &&
           (set < sets->uses.count || vec_push(&sets->uses, (struct set_use){.charset = NONE}));
}

bool pattern_set(struct parser *parser, struct recipe *recipe, uint32_t *set) {
    struct pattern_sets *const sets = &parser->sets;
    ranges_tidy(&recipe->ranges);
    drop_repeated_parts(&recipe->parts);
    if (!write_key(&parser->key, recipe))
        return fail_memory(parser->error);
    const uint32_t number = intern(&sets->recipes, parser->key.at, parser->key.count);
    const uint32_t last = parser->options->bytes ? 0xFF : UTF8_INVALID;
    if (number == NONE ||
        (number == sets->results.count && !(follow(sets, recipe, last) && store_result(sets))))
        return fail_memory(parser->error);
    *set = sets->results.at[number];
    return sets->work <= RANGE_LIMIT ||
           past_limit(parser, parser->cursor.at,
                      "the pattern's different classes pass the limit of %d ranges in all; use "
                      "fewer different classes, or (?a) to make \\w and (?i) ASCII",
                      RANGE_LIMIT);
}

bool pattern_range_set(struct parser *parser, struct range range, enum folding folding,
                       bool negated, uint32_t *set) {
    struct recipe recipe = {.ranges = {&range, 1, 1}, .folding = folding, .negated = negated};
    return pattern_set(parser, &recipe, set);
}

bool pattern_any_set(struct parser *parser, bool with_newline, uint32_t *set) {
    if (with_newline)
        return pattern_set(parser, &(struct recipe){.negated = true}, set);
    return pattern_range_set(parser, (struct range){'\n', '\n'}, FOLD_NONE, true, set);
}

bool pattern_complement(struct parser *parser, uint32_t *set) {
    uint32_t part = *set;
    return pattern_set(parser, &(struct recipe){.parts = {&part, 1, 1}, .negated = true}, set);
}

bool pattern_set_meets(const struct parser *parser, uint32_t set, uint32_t first, uint32_t last) {
    const struct interned *const sets = &parser->sets.ranges;
    for (size_t i = 0; i < intern_length(sets, set) / 2; i++) {
        const struct range range = ((const struct range *)intern_words(sets, set))[i];
        if (range.last >= first)
            return range.first <= last;
    }
    return false;
}
