#include "nfa/wide_unions.h"

#include <string.h>

enum { KEY_WORDS = 4, KEY_LIMIT = 1 << 16, TERMINAL_LIMIT = 1 << 20 };

bool wide_unions_find(const struct wide_unions *wide_unions, struct wide_union_key key,
                      struct set *found) {
    const uint32_t words[KEY_WORDS] = {key.vertex, key.before, key.after, key.class};
    const uint32_t number = intern_find(&wide_unions->keys, words, KEY_WORDS);
    if (number == NONE)
        return false;
    const uint32_t start = number ? wide_unions->ends.at[number - 1] : 0;
    *found = (struct set){wide_unions->terminals.at + start, wide_unions->ends.at[number] - start,
                          key.after};
    return true;
}

void wide_unions_add(struct wide_unions *wide_unions, struct wide_union_key key, struct set set) {
    const uint32_t words[KEY_WORDS] = {key.vertex, key.before, key.after, key.class};
    if (wide_unions->ends.count >= KEY_LIMIT || wide_unions->terminals.count >= TERMINAL_LIMIT)
        wide_unions_clear(wide_unions);
    if (!vec_reserve(&wide_unions->ends, wide_unions->ends.count + 1) ||
        !vec_reserve(&wide_unions->terminals, wide_unions->terminals.count + set.count + 1) ||
        intern(&wide_unions->keys, words, KEY_WORDS) == NONE)
        return;
    memcpy(wide_unions->terminals.at + wide_unions->terminals.count, set.at,
           set.count * sizeof *set.at);
    wide_unions->terminals.count += set.count;
    wide_unions->ends.at[wide_unions->ends.count++] = (uint32_t)wide_unions->terminals.count;
}

void wide_unions_clear(struct wide_unions *wide_unions) {
    intern_clear(&wide_unions->keys);
    wide_unions->ends.count = wide_unions->terminals.count = 0;
}

void wide_unions_free(struct wide_unions *wide_unions) {
    intern_free(&wide_unions->keys);
    free(wide_unions->ends.at);
    free(wide_unions->terminals.at);
}
