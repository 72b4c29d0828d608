/* Sets of terminals as the states of a lazy DFA. A set with several terminals has an odd id, and
 * the empty one is STATE_DEAD. */
#ifndef DFA_SETS_H
#define DFA_SETS_H

#include "dfa/lazy.h"

/* All zeros, once the DFA has been cleared, numbers sets and has no transitions. */
struct sets {
    struct lazy_dfa dfa;
    u32_vec key;
};

void sets_free(struct sets *sets);

/* The set's id, or STATE_UNKNOWN. The set may be a view into the store. */
uint16_t sets_add(struct sets *sets, struct set set, bool inner);

static inline struct set sets_get(const struct sets *sets, uint32_t id) {
    return lazy_dfa_terminals(&sets->dfa, id);
}

/* The later bytes of a character, or of a CRLF, repeat the set of its first byte, marked inner. */
static inline bool sets_is_inner(const struct sets *sets, uint32_t id) {
    return lazy_dfa_words(&sets->dfa, id)[0] >> 16 == 1;
}

#endif
