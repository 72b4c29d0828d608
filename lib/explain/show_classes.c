/* Names a set of classes by its characters. One with too many ranges to print goes by the pattern's
 * own spelling where there is one, such as \w or [^\w]. */
#include "explain/show_views.h"
#include "print/symbols.h"

static int compare_classes(const void *left, const void *right) {
    const uint32_t *const a = left, *const b = right;
    return (*a > *b) - (*a < *b);
}

/* Adds each interval of the alphabet to sets[1] if it is in the classes, else to sets[0]. */
static bool split_intervals(struct charset sets[2], const struct automaton *automaton,
                            const u32_vec *classes) {
    const u32_vec *const starts = &automaton->alphabet.starts;
    for (size_t i = 0; i < starts->count; i++) {
        struct charset *const set =
            &sets[bsearch(&automaton->alphabet.classes[i], classes->at, classes->count,
                          sizeof(uint32_t), compare_classes) != NULL];
        const uint32_t last = i + 1 < starts->count ? starts->at[i + 1] - 1 : last_code(automaton);
        if (set->ranges.count && set->ranges.at[set->ranges.count - 1].last + 1 == starts->at[i])
            set->ranges.at[set->ranges.count - 1].last = last;
        else if (!vec_push(&set->ranges, (struct range){starts->at[i], last}))
            return false;
    }
    return true;
}

/* The pattern's own index for a long set, or NONE. */
static uint32_t find_long_set(const struct syntax *syntax, const struct charset *set) {
    const size_t count = set->ranges.count;
    for (uint32_t i = 0; count > PRINTED_RANGES && i < syntax->charsets.count; i++)
        if (syntax->charsets.at[i].ranges.count == count &&
            !memcmp(syntax->charsets.at[i].ranges.at, set->ranges.at, count * sizeof(struct range)))
            return i;
    return NONE;
}

static void name_classes(struct buffer *out, const struct automaton *automaton,
                         const u32_vec *classes) {
    struct charset sets[2] = {0};
    out->failed |= !split_intervals(sets, automaton, classes);
    const uint32_t same = find_long_set(&automaton->syntax, &sets[1]);
    const uint32_t opposite = find_long_set(&automaton->syntax, &sets[0]);
    if (same != NONE) {
        print_charset(out, automaton, same);
    } else if (opposite != NONE) {
        buffer_string(out, "[^");
        print_charset(out, automaton, opposite);
        buffer_byte(out, ']');
    } else {
        print_ranges(out, automaton, sets[1].ranges.at, sets[1].ranges.count);
    }
    buffer_byte(out, '\0');
    free(sets[0].ranges.at);
    free(sets[1].ranges.at);
}

const char *class_names_get(struct class_names *names, const struct automaton *automaton,
                            const u32_vec *classes) {
    const uint32_t number = intern(&names->sets, classes->at, classes->count);
    if (number == names->starts.count && vec_push(&names->starts, names->text.count))
        name_classes(&names->text, automaton, classes);
    if (number >= names->starts.count || names->text.failed)
        return NULL;
    return (const char *)names->text.at + names->starts.at[number];
}

void class_names_free(struct class_names *names) {
    intern_free(&names->sets);
    free(names->text.at);
    free(names->starts.at);
}
