/* The sets of split terminals, spelled so that a rejection can say what was expected. */
#include "base/buffer.h"
#include "base/utf8.h"
#include "compile/product.h"

enum { SPELLED_RANGES = 12 };

static void spell_code(struct buffer *out, uint32_t code) {
    if (code == '\n')
        buffer_string(out, "\\n");
    else if (code <= ' ' || code > '~')
        buffer_format(out, code > UINT8_MAX ? "\\x{%X}" : "\\x%02X", code);
    else
        buffer_format(out, strchr("\\[]^-", (int)code) ? "\\%c" : "%c", (int)code);
}

static void spell_range(struct buffer *out, struct range range) {
    spell_code(out, range.first);
    if (range.last - range.first > 1)
        buffer_byte(out, '-');
    if (range.last > range.first)
        spell_code(out, range.last);
}

/* A set that holds the last code is spelled by its gaps. NULL if memory ran out. */
static char *spell(const range_vec *ranges, uint32_t last) {
    struct buffer out = {0};
    const bool negated = ranges->count && ranges->at[ranges->count - 1].last == last;
    buffer_string(&out, negated ? "[^" : "[");
    for (size_t i = 0; i < MIN(ranges->count, SPELLED_RANGES); i++) {
        const uint32_t gap = i ? ranges->at[i - 1].last + 1 : 0;
        if (!negated)
            spell_range(&out, ranges->at[i]);
        else if (gap < ranges->at[i].first)
            spell_range(&out, (struct range){gap, ranges->at[i].first - 1});
    }
    buffer_string(&out, ranges->count > SPELLED_RANGES ? "...]" : "]");
    char *const spelling = strdup(buffer_text(&out));
    free(out.at);
    if (!out.failed)
        return spelling;
    free(spelling);
    return NULL;
}

static bool fill(struct charset *set, const struct automaton *base, const u32_vec *classes) {
    const struct alphabet *const alphabet = &base->alphabet;
    const uint32_t last = base->settings.bytes ? UINT8_MAX : UTF8_INVALID;
    const struct set members = {classes->at, (uint32_t)classes->count, 0};
    range_vec *const ranges = &set->ranges;
    for (size_t i = 0; i < alphabet->starts.count; i++) {
        const struct range interval = {alphabet->starts.at[i], i + 1 < alphabet->starts.count
                                                                   ? alphabet->starts.at[i + 1] - 1
                                                                   : last};
        if (set_find(members, alphabet->classes[i]) == NONE)
            continue;
        if (ranges->count && ranges->at[ranges->count - 1].last + 1 == interval.first)
            ranges->at[ranges->count - 1].last = interval.last;
        else if (!vec_push(ranges, interval))
            return false;
    }
    return (ranges->count == 1 && ranges->at[0].first == ranges->at[0].last) ||
           (set->spelling = spell(ranges, last));
}

uint32_t product_part(struct product *product, const u32_vec *classes) {
    struct automaton *const base = product->base;
    const uint32_t index =
        FRAMING_NOT_LINE_END + 1 +
        budget_intern(&product->budget, &product->parts, classes->at, classes->count);
    if (index == base->made_sets.count &&
        budget_spend(&product->budget, base->alphabet.starts.count))
        budget_check_memory(&product->budget, vec_push(&base->made_sets, (struct charset){0}) &&
                                                  fill(&base->made_sets.at[index], base, classes));
    return (uint32_t)base->syntax.charsets.count + index;
}
