/* A lazy DFA that reads backward, and whose states are lists of costs up to one limit. */
#ifndef REPAIR_COST_DFA_H
#define REPAIR_COST_DFA_H

#include "base/intern.h"
#include "repair/costs.h"

/* A state is the index of its row in `table`. The row begins with the least cost of a match that
 * starts there in any context, or COST_DEAD if no match is left, and has the next state for each
 * symbol after that. State 0 is no state: it stands for a transition that is not known yet, and
 * functions return it when memory has run out. Its row begins with NO_COST. */
struct cost_dfa {
    struct cost_stepper *stepper;
    unsigned limit;
    size_t budget; /* in bytes */
    uint32_t width;
    struct interned states;
    u32_vec table, key;
    u32_vec entries; /* 0, or the state at a text's end by context, and then the one anywhere */
    uint64_t era;    /* changes whenever the states are forgotten */
};

enum { COST_DEAD = NO_COST + 1 };

/* The stepper is borrowed. */
struct cost_dfa cost_dfa_make(struct cost_stepper *stepper, unsigned limit, size_t budget);
void cost_dfa_free(struct cost_dfa *dfa);

/* The costs may be those of one of the DFA's own states. */
uint32_t cost_dfa_state(struct cost_dfa *dfa, struct costs costs);

/* The states of costs_at_end and costs_anywhere. */
uint32_t cost_dfa_at_end(struct cost_dfa *dfa, uint32_t context);
uint32_t cost_dfa_anywhere(struct cost_dfa *dfa);

/* Valid until the DFA gains a state. */
struct costs cost_dfa_costs(const struct cost_dfa *dfa, uint32_t state);

/* Computes a transition, whatever the budget says. */
uint32_t cost_dfa_learn(struct cost_dfa *dfa, uint32_t state, uint32_t symbol);

static inline uint32_t cost_dfa_known(const uint32_t *table, uint32_t state, uint32_t symbol) {
    return (table + 1 + symbol)[state];
}

bool cost_dfa_is_full(const struct cost_dfa *dfa);

/* If half the budget is spent, forgets all states but this one. Returns its number afterwards. */
uint32_t cost_dfa_make_room(struct cost_dfa *dfa, uint32_t state);

/* A run that keeps none of the states on its way. */
struct cost_scan {
    uint32_t state;
    unsigned least;  /* of the costs of the matches that start in the text read so far */
    unsigned enough; /* the run stops once `least` is no greater, or the state is dead */
};

/* Reads characters backward from `end` until it has passed `low`, and returns where it stopped. The
 * bytes from 0 on can be looked at. The caller checks the state. */
size_t cost_dfa_scan(struct cost_dfa *dfa, struct cost_scan *scan, const uint8_t *bytes, size_t low,
                     size_t end);

static inline bool cost_dfa_is_dead(const struct cost_dfa *dfa, uint32_t state) {
    return dfa->table.at[state] == COST_DEAD;
}

#endif
