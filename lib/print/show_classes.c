/* Names a set of classes by its characters. One with too many ranges to print goes by the pattern's
 * own spelling where there is one, such as \w. */
#include "print/show_views.h"
#include "print/symbols.h"

static int compare_classes(const void *left, const void *right) {
    const uint32_t *const a = left, *const b = right;
    return (*a > *b) - (*a < *b);
}

static bool gather_ranges(struct charset *set, const struct automaton *automaton,
                          const u32_vec *classes) {
    const u32_vec *const starts = &automaton->alphabet.starts;
    for (size_t i = 0; i < starts->count; i++) {
        if (!bsearch(&automaton->alphabet.classes[i], classes->at, classes->count, sizeof(uint32_t),
                     compare_classes))
            continue;
        const uint32_t last = i + 1 < starts->count ? starts->at[i + 1] - 1 : last_code(automaton);
        if (set->ranges.count && set->ranges.at[set->ranges.count - 1].last + 1 == starts->at[i])
            set->ranges.at[set->ranges.count - 1].last = last;
        else if (!vec_push(&set->ranges, (struct range){starts->at[i], last}))
            return false;
    }
    return true;
}

static void name_ranges(struct buffer *out, const struct automaton *automaton,
                        const struct range *ranges, size_t count) {
    for (uint32_t i = 0; count > PRINTED_RANGES && i < automaton->syntax.charsets.count; i++) {
        const struct charset *const known = &automaton->syntax.charsets.at[i];
        if (known->ranges.count == count &&
            !memcmp(known->ranges.at, ranges, count * sizeof *ranges)) {
            print_charset(out, automaton, i);
            return;
        }
    }
    print_ranges(out, automaton, ranges, count);
}

const char *class_names_get(struct class_names *names, const struct automaton *automaton,
                            const u32_vec *classes) {
    const uint32_t number = intern(&names->sets, classes->at, classes->count);
    if (number == names->starts.count && vec_push(&names->starts, names->text.count)) {
        struct charset set = {0};
        names->text.failed |= !gather_ranges(&set, automaton, classes);
        name_ranges(&names->text, automaton, set.ranges.at, set.ranges.count);
        buffer_byte(&names->text, '\0');
        free(set.ranges.at);
    }
    if (number >= names->starts.count || names->text.failed)
        return NULL;
    return (const char *)names->text.at + names->starts.at[number];
}

void class_names_free(struct class_names *names) {
    intern_free(&names->sets);
    free(names->text.at);
    free(names->starts.at);
}
