#include "automaton/fans.h"

#include <string.h>

enum { KEY_WORDS = 4, KEY_LIMIT = 1 << 16, TERMINAL_LIMIT = 1 << 20 };

bool fans_find(const struct fans *fans, struct fan_key key, struct set *found) {
    const uint32_t words[KEY_WORDS] = {key.vertex, key.before, key.after, key.class};
    const uint32_t number = intern_find(&fans->keys, words, KEY_WORDS);
    if (number == NONE)
        return false;
    const uint32_t start = number ? fans->ends.at[number - 1] : 0;
    *found = (struct set){fans->terminals.at + start, fans->ends.at[number] - start, key.after};
    return true;
}

void fans_add(struct fans *fans, struct fan_key key, struct set set) {
    const uint32_t words[KEY_WORDS] = {key.vertex, key.before, key.after, key.class};
    if (fans->ends.count >= KEY_LIMIT || fans->terminals.count >= TERMINAL_LIMIT) {
        intern_clear(&fans->keys);
        fans->ends.count = fans->terminals.count = 0;
    }
    if (!vec_reserve(&fans->ends, fans->ends.count + 1) ||
        !vec_reserve(&fans->terminals, fans->terminals.count + set.count + 1) ||
        intern(&fans->keys, words, KEY_WORDS) == NONE)
        return;
    memcpy(fans->terminals.at + fans->terminals.count, set.at, set.count * sizeof *set.at);
    fans->terminals.count += set.count;
    fans->ends.at[fans->ends.count++] = (uint32_t)fans->terminals.count;
}

void fans_free(struct fans *fans) {
    intern_free(&fans->keys);
    free(fans->ends.at);
    free(fans->terminals.at);
}
