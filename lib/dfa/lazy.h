/* A lazy DFA: states and transitions are computed when they are first met, and kept within a
 * budget.
 *
 * A state is a tuple of words with a 16-bit id. Its owner gives the words their meaning and
 * supplies the function that computes a transition. When the ids or the budget are used up, a step
 * gives STATE_UNKNOWN, and the owner clears the DFA. Every id loses its meaning then.
 *
 * The low bits of an id are flags, so that a vector scan over an array of ids finds the few that
 * need a second look. */
#ifndef DFA_LAZY_H
#define DFA_LAZY_H

#include "base/intern.h"
#include "dfa/pairs.h"
#include "dfa/table.h"
#include "strategy/strategy.h"

enum {
    STATE_UNKNOWN = 0, /* a transition not computed yet; as a result, "the DFA is full" */
    STATE_ANY = 1,     /* that of a run which guesses where it is */
    STATE_DEAD = 2,
    ID_COUNT = 1 << 16
};

/* An id has at least the flags that were asked for. It has the second unasked only if the owner
 * never asks for it, or if the other odd ids are used up. */
enum id_flags { FLAGS_NONE = 0, FLAGS_FIRST = 1, FLAGS_BOTH = 3 };

#ifndef STATES_BUDGET /* in words; a test build lowers it, so that small patterns thrash */
#define STATES_BUDGET (2 << 20)
#endif

/* The owner sets the first three, and the table's own part, in a DFA that is otherwise all zeros.
 * It then clears it. With no function to compute transitions, it only numbers states. */
struct lazy_dfa {
    const struct strategy *strategy; /* NULL if it only numbers states */
    size_t inputs;                   /* their bound */
    bool two_flags;
    struct table table;
    struct pairs pairs;
    struct interned tuples;
    u32_vec id_of, tuple_of;
    uint32_t next[FLAGS_BOTH + 1]; /* the next id, by its flags */
    uint64_t generation;           /* counts the clearings */
    bool settled;                  /* few states have been added of late */
    bool out_of_memory;
};

/* Forgets all but the fixed ids. False if the DFA seemed full because memory ran out. */
bool lazy_dfa_clear(struct lazy_dfa *dfa);
void lazy_dfa_free(struct lazy_dfa *dfa);

/* The state's id, or STATE_UNKNOWN. The first few states always fit. The words must not lie in the
 * DFA. */
uint16_t lazy_dfa_state(struct lazy_dfa *dfa, const uint32_t *words, size_t count,
                        enum id_flags flags);

/* Notes that memory ran out, and returns STATE_UNKNOWN. */
static inline uint16_t lazy_dfa_fail(struct lazy_dfa *dfa) {
    dfa->out_of_memory = true;
    return STATE_UNKNOWN;
}

/* A state's words last until the next one is added. */
static inline const uint32_t *lazy_dfa_words(const struct lazy_dfa *dfa, uint32_t id) {
    return intern_words(&dfa->tuples, dfa->tuple_of.at[id]);
}

static inline uint32_t lazy_dfa_length(const struct lazy_dfa *dfa, uint32_t id) {
    return intern_length(&dfa->tuples, dfa->tuple_of.at[id]);
}

/* The states of a DFA over text are a word whose low half is the context, and then terminals. */
static inline struct set lazy_dfa_terminals(const struct lazy_dfa *dfa, uint32_t id) {
    const uint32_t *const words = lazy_dfa_words(dfa, id);
    return (struct set){words + 1, lazy_dfa_length(dfa, id) - 1, words[0] & UINT16_MAX};
}

/* One past the highest id. */
static inline uint32_t lazy_dfa_bound(const struct lazy_dfa *dfa) {
    return (uint32_t)dfa->tuple_of.count;
}

/* How full it is, in 256ths. */
unsigned lazy_dfa_load(const struct lazy_dfa *dfa);

enum { HALF_FULL = 128 };

#endif
