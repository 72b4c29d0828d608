/* Tries ranges of codes in order of readability; a class takes the first that it has. */
#include "segment/examples.h"

#include "base/utf8.h"

/* Surrogates are in none of these. */
static const struct range preferred[] = {
    {'a', 'z'},   {'0', '9'},     {'A', 'Z'},   {'!', '~'},
    {' ', ' '},   {0xC0, 0xD7FF}, {0xA1, 0xBF}, {0xE000, UTF8_INVALID},
    {'\t', '\n'}, {1, 0xA0},      {0, 0},
};

/* Unicode's spaces and the characters that are ignored by default, in ascending order. */
static const struct range blanks[] = {
    {0xA0, 0xA0},     {0xAD, 0xAD},     {0x34F, 0x34F},     {0x61C, 0x61C},     {0x115F, 0x1160},
    {0x1680, 0x1680}, {0x17B4, 0x17B5}, {0x180B, 0x180F},   {0x2000, 0x200F},   {0x2028, 0x202F},
    {0x205F, 0x206F}, {0x3000, 0x3000}, {0x3164, 0x3164},   {0xFE00, 0xFE0F},   {0xFEFF, 0xFEFF},
    {0xFFA0, 0xFFA0}, {0xFFF0, 0xFFF8}, {0x1BCA0, 0x1BCA3}, {0x1D173, 0x1D17A}, {0xE0000, 0xE0FFF},
};

static uint32_t skip_blanks(uint32_t code) {
    for (size_t i = 0; i < LENGTH(blanks); i++)
        if (code >= blanks[i].first && code <= blanks[i].last)
            return blanks[i].last + 1;
    return code;
}

bool example_looks_blank(uint32_t code) {
    return skip_blanks(code) != code;
}

/* Every range is tried without its blanks before any is tried with them. */
bool examples_choose(example_vec *examples, const struct alphabet *alphabet, bool bytes,
                     bool one_line) {
    bool *const taken = calloc(alphabet->class_count, sizeof *taken);
    const u32_vec *const starts = &alphabet->starts;
    bool ok = taken;
    if (ok)
        taken[alphabet->newline] = one_line;
    for (size_t p = 0; ok && p < 2 * LENGTH(preferred); p++)
        for (size_t i = 0; ok && i < starts->count; i++) {
            const struct range range = preferred[p % LENGTH(preferred)];
            const uint32_t code = MAX(starts->at[i], range.first);
            const struct example example = {alphabet->classes[i],
                                            p < LENGTH(preferred) ? skip_blanks(code) : code};
            if (taken[example.class] || example.code > range.last ||
                (bytes && example.code > 0xFF) ||
                (i + 1 < starts->count && example.code >= starts->at[i + 1]))
                continue;
            taken[example.class] = true;
            ok = vec_push(examples, example);
        }
    free(taken);
    return ok;
}
