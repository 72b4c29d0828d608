/* A conversion that only narrows a value leaves it where it lies. The others write to whichever of
 * two scratch windows the value is not in. */
#include "query/converter.h"

#include "query/number.h"

void converter_init(struct converter *converter, const struct automaton *automaton,
                    const struct conversions *by_node) {
    *converter =
        (struct converter){by_node, automaton->settings.bytes, .unconverted.offset = NO_MATCH};
}

void converter_free(struct converter *converter) {
    window_free(&converter->scratch[0]);
    window_free(&converter->scratch[1]);
    window_free(&converter->joined);
}

void converter_restart(struct converter *converter) {
    window_restart(&converter->scratch[0], 0);
    window_restart(&converter->scratch[1], 0);
    window_restart(&converter->joined, 0);
    converter->unconverted = (struct unconverted){NO_MATCH, CONVERT_NOTHING};
}

static struct window *scratch_beside(struct converter *converter, const struct value *value) {
    return &converter->scratch[value->text == converter->scratch];
}

bool convert_to_number(struct converter *converter, struct value *value) {
    return number_from_decimal(value, scratch_beside(converter, value));
}

static bool apply(struct converter *converter, const struct conversions *list, size_t index,
                  struct value *value) {
    struct window *const scratch = scratch_beside(converter, value);
    switch (list->each[index]) {
    case CONVERT_HEX:
        return number_from_hex(value, scratch);
    case CONVERT_TRIM:
        string_trim(value, converter->bytes);
        return true;
    case CONVERT_UNQUOTE:
        string_unquote(value, &list->quoting, scratch);
        return true;
    case CONVERT_UNESCAPE:
        return string_unescape(value, scratch);
    default:
        return number_from_decimal(value, scratch);
    }
}

/* Applies the list's conversions from `from` up to `to`. `offset` is for the warning. */
static void apply_range(struct converter *converter, const struct conversions *list, size_t from,
                        size_t to, uint64_t offset, struct value *value) {
    for (size_t i = from; i < to; i++)
        if (!apply(converter, list, i, value))
            converter->unconverted =
                unconverted_earlier(converter->unconverted,
                                    (struct unconverted){offset, (enum conversion)list->each[i]});
}

struct value convert_match(struct converter *converter, struct window *text,
                           const struct match *match) {
    const struct conversions *const list = &converter->by_node[match->node];
    struct value value = {text, match->start, match->end, false};
    apply_range(converter, list, 0, list->count, match->start, &value);
    return value;
}

void join_begin(struct converter *converter, uint64_t start) {
    value_begin(&converter->joined);
    converter->joined_start = start;
}

void join_match(struct converter *converter, struct window *text, const struct match *match) {
    const struct conversions *const list = &converter->by_node[match->node];
    struct value value = {text, match->start, match->end, false};
    apply_range(converter, list, 0, list->before_join, match->start, &value);
    value_copy(&converter->joined, value.text, value.start, value.end);
}

struct value join_end(struct converter *converter, uint32_t node) {
    const struct conversions *const list = &converter->by_node[node];
    struct value value = value_end(&converter->joined);
    apply_range(converter, list, list->before_join, list->count, converter->joined_start, &value);
    return value;
}
