/* The paper's DFA and ME-DFA, whose states are sets of segments. They are built only to be shown.
 * The empty set is no state. */
#ifndef SEGMENT_POWERSET_H
#define SEGMENT_POWERSET_H

#include "segment/tries.h"

/* What the states with the same end-letters do. */
struct row {
    uint32_t first, count; /* in `arcs` */
    bool final;
};

/* Arcs are ordered by target, then by class. */
struct arc {
    uint32_t class, target;
};

struct powerset {
    struct tries *tries;
    /* Each is a trie and the context of the previous character. The context is NONE if no segment
     * holds an assertion, and in the ME-DFA's initial states, which may follow any character. */
    struct interned states;
    uint32_t initial_count; /* the initial states come first */
    u32_vec state_rows;
    VEC(struct row) rows;
    VEC(struct arc) arcs;

    struct interned ends; /* of each row: terminal * CONTEXTS_LIMIT + the context that it reads */
    u32_vec seen;
    uint32_t stamp;
    u32_vec pending, key, terminals;
};

enum machine { MACHINE_NFA, MACHINE_DFA, MACHINE_MEDFA };

/* The NFA's states are the ME-DFA's initial ones, and only those get rows; an arc stands for one to
 * each segment of its target. A failure shows in the tries, and is REPARSE_LIMIT if there are more
 * than `limit` states. The caller frees the powerset either way. */
void powerset_build(struct powerset *powerset, struct tries *tries, enum machine machine,
                    uint32_t limit);
void powerset_free(struct powerset *powerset);

static inline uint32_t powerset_trie(const struct powerset *powerset, uint32_t state) {
    return intern_words(&powerset->states, state)[0];
}

static inline uint32_t powerset_context(const struct powerset *powerset, uint32_t state) {
    return intern_words(&powerset->states, state)[1];
}

#endif
