/* The priority DFA: the greedy tree in two passes, with no forest in between.
 *
 * A state lists the live terminals in the greedy order, each standing for the best path that
 * reaches it. Such a path is called a thread, as in Thompson's and Pike's simulation, and the DFA
 * is that simulation made lazy, as in RE2. A state also has the links of the step that led to it:
 * for each thread, the thread that it came from and the marks on the way. The forward pass stores
 * the state at every byte. The trace then goes back from the thread that wins, and collects its
 * marks.
 *
 * Threads are numbered by their ranks: from 1 in the greedy order, except that the idle terminal
 * has rank 0. Most steps keep every rank and pass no mark, so the trace need not visit them. The
 * others are the marked steps, and lead to odd ids. Those that change rank 0, by ending an
 * occurrence or starting a line, have both flags.
 *
 * Two kinds of thread can never win, and are dropped (prune.h): all that follow a thread which
 * accepts every text, and one that an earlier thread dominates. So a search decides at once,
 * however many other trees overlap the greedy one. */
#ifndef PRIORITY_PRIORITY_H
#define PRIORITY_PRIORITY_H

#include "dfa/forward.h"
#include "piece/actions.h"
#include "priority/prune.h"

struct link {
    uint32_t rank, action;
};

enum { NEAR_HAS_MARKS = 1 };

/* A state's words are the number of its links << 16 | its context, and then its terminals. */
struct priority_dfa {
    struct lazy_dfa dfa;
    struct stepper *stepper;
    const bool *tracked;
    uint32_t idle; /* the terminal, or NONE */
    struct actions actions;
    struct interned links; /* tuples with a link for each rank, from 0 */
    u32_vec link_starts;   /* by state: where its tuple starts, in bytes */
    /* A trace cannot load a link until it has the rank from the one before, but it can load these
     * early, and then needs only a shift. By state, for its first few links: a byte with the rank
     * times the size of a link, plus NEAR_HAS_MARKS if it has any; or UINT8_MAX if that does not
     * fit. */
    u64_vec near_ranks;
    uint32_t *afters; /* by terminal: the action of its marks_after, plus 1; 0 if not known yet */
    uint16_t start_state, idle_state; /* STATE_UNKNOWN until they are needed */
    uint32_t skip_opens,
        skip_closes; /* the actions around a skipped line, if those are tracked; else 0 */
    struct pruner pruner;
    /* The state that is being computed. */
    u32_vec key, depths;
    VEC(struct link) new_links;
    mark_vec marks;
    struct wide_unions entries; /* see follow.c */
    u32_vec entry;
};

/* All is borrowed. NULL if memory ran out. */
struct priority_dfa *priority_new(struct stepper *stepper, struct classifier *classifier,
                                  const bool *tracked);
void priority_free(struct priority_dfa *dfa);

/* Forgets all ids. Fails if the DFA seemed full because memory ran out. */
bool priority_flush(struct priority_dfa *dfa, struct reparse_error *error);

/* These give STATE_UNKNOWN if the DFA is full. */

/* The state with these terminals, in this order. They must not be a view of another state. */
uint16_t priority_state(struct priority_dfa *dfa, struct set order);

/* That before the text. */
uint16_t priority_start(struct priority_dfa *dfa);

/* Where a run starts that does not know its state: at the idle terminal, or else at all. */
uint16_t priority_guess(struct priority_dfa *dfa);

/* A state's terminals, in the greedy order. */
static inline struct set priority_order(const struct priority_dfa *dfa, uint16_t state) {
    return lazy_dfa_terminals(&dfa->dfa, state);
}

static inline uint32_t priority_rank(const struct priority_dfa *dfa, struct set order,
                                     uint32_t index) {
    return index + 1 == order.count && order.at[index] == dfa->idle ? 0 : index + 1;
}

/* The rank of the first thread whose terminal is in the edge, or NONE. */
static inline uint32_t priority_first_within(const struct priority_dfa *dfa, uint16_t state,
                                             struct set edge) {
    const struct set order = priority_order(dfa, state);
    for (uint32_t i = 0; i < order.count; i++)
        if (set_find(edge, order.at[i]) != NONE)
            return priority_rank(dfa, order, i);
    return NONE;
}

static inline uint32_t priority_terminal(const struct priority_dfa *dfa, uint16_t state,
                                         uint32_t rank) {
    return rank ? priority_order(dfa, state).at[rank - 1] : dfa->idle;
}

/* By rank, the links of the step that led to a state. */
static inline const struct link *priority_links(const struct priority_dfa *dfa, uint16_t state) {
    return (const struct link *)dfa->links.words.at +
           dfa->link_starts.at[state] / sizeof(struct link);
}

/* follow.c: appends to `key` and `new_links` the threads that follow the order's over a character
 * of the class. False if the DFA is full. */
bool priority_follow(struct priority_dfa *dfa, struct set order, uint32_t class);

#endif
