/* Tries ranges of codes in order of readability; a class takes the first that it has. */
#include "segment/examples.h"

#include "base/utf8.h"

/* Surrogates are in none of these. */
static const struct range preferred[] = {
    {'a', 'z'},   {'0', '9'},     {'A', 'Z'},   {'!', '~'},
    {' ', ' '},   {0xC0, 0xD7FF}, {0xA1, 0xBF}, {0xE000, UTF8_INVALID},
    {'\t', '\n'}, {1, 0xA0},      {0, 0},
};

bool examples_choose(example_vec *examples, const struct alphabet *alphabet, bool bytes) {
    bool *const taken = calloc(alphabet->class_count, sizeof *taken);
    const u32_vec *const starts = &alphabet->starts;
    bool ok = taken;
    for (size_t p = 0; ok && p < LENGTH(preferred); p++)
        for (size_t i = 0; ok && i < starts->count; i++) {
            const struct example example = {alphabet->classes[i],
                                            MAX(starts->at[i], preferred[p].first)};
            if (taken[example.class] || example.code > preferred[p].last ||
                (bytes && example.code > 0xFF) ||
                (i + 1 < starts->count && example.code >= starts->at[i + 1]))
                continue;
            taken[example.class] = true;
            ok = vec_push(examples, example);
        }
    free(taken);
    return ok;
}
