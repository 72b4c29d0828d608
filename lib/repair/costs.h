/* The least number of edits that lets a match be finished, from each position at one place in the
 * text; and how those numbers follow from the ones a character later. See costs.c. */
#ifndef REPAIR_COSTS_H
#define REPAIR_COSTS_H

#include "pool/meter.h"
#include "repair/positions.h"

enum { NO_COST = 15 }; /* above every limit */

/* A list holds a word for each position whose cost is within the limit, in ascending order. The
 * word also has a second cost, that of the matches that take in at least one more character of the
 * text. The two differ only in a search, where an occurrence could end on the spot. */
struct costs {
    const uint32_t *at;
    uint32_t count;
    bool may_end; /* a match may end before any character, in this list and all that come from it */
};

static inline uint32_t cost_word(uint32_t position, unsigned cost, unsigned cost_reading) {
    return position << 8 | cost_reading << 4 | cost;
}

static inline uint32_t word_position(uint32_t word) {
    return word >> 8;
}

static inline unsigned word_cost(uint32_t word) {
    return word & NO_COST;
}

static inline unsigned word_cost_reading(uint32_t word) {
    return word >> 4 & NO_COST;
}

/* The position's word, which has NO_COST twice if the list lacks it. */
uint32_t costs_find(struct costs costs, uint32_t position);

/* The cost of a match that starts here, after a character of the context. */
static inline unsigned costs_of_start(const struct positions *positions, struct costs costs,
                                      uint32_t context) {
    return word_cost_reading(costs_find(costs, position_of(positions, TERMINAL_START, context)));
}

/* Scratch space for one thread. */
struct cost_stepper {
    const struct positions *positions;
    struct meter *meter; /* may be NULL */
    struct stepper graph;
    uint8_t *after, *before; /* by position: the costs after and before its character */
    u32_vec reached;         /* the positions that have a cost in `after` */
    u32_vec queues[NO_COST]; /* by their cost in `before` */
    u32_vec result;
    unsigned limit;
    bool failed; /* memory ran out, and every result since has been incomplete */
};

/* False if memory ran out. The caller frees the stepper either way. */
bool cost_stepper_init(struct cost_stepper *stepper, const struct positions *positions,
                       struct meter *meter);
void cost_stepper_free(struct cost_stepper *stepper);

/* Each result lasts until the stepper's next use, and may not be passed to it. */

/* The costs at the end of a text that a character of the context follows. */
struct costs costs_at_end(struct cost_stepper *stepper, unsigned limit, uint32_t context);

/* No greater than the costs at any place, whatever follows it. */
struct costs costs_anywhere(struct cost_stepper *stepper);

/* The costs before a character, from those after it. */
struct costs costs_before(struct cost_stepper *stepper, unsigned limit, struct costs after,
                          uint32_t symbol);

#endif
