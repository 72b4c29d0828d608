#include "dfa/sets.h"

#include <string.h>

void sets_free(struct sets *sets) {
    lazy_dfa_free(&sets->dfa);
    free(sets->key.at);
}

uint16_t sets_add(struct sets *sets, struct set set, bool inner) {
    const size_t length = (size_t)set.count + 1;
    if (!set.count)
        return STATE_DEAD;
    if (!vec_reserve(&sets->key, length))
        return lazy_dfa_fail(&sets->dfa);
    sets->key.at[0] = (uint32_t)inner << 16 | set.context;
    memcpy(sets->key.at + 1, set.at, set.count * sizeof *set.at);
    return lazy_dfa_state(&sets->dfa, sets->key.at, length,
                          set.count > 1 ? FLAGS_FIRST : FLAGS_NONE);
}
