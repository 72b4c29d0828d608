/* Tells where the greedy reading of a search is certain, though the forest is not yet.
 *
 * It runs the live terminals in the greedy order. Whatever follows an occurrence is accepted, so
 * the terminals after one that surely ends an occurrence can never be picked, and are dropped.
 * Where one terminal is left, the greedy tree passes through it. */
#ifndef PARSE_LEADER_H
#define PARSE_LEADER_H

#include "dfa/cache.h"

/* All zeros is ready to be started. */
struct leader {
    uint64_t offset; /* of the next character */
    u32_vec state;   /* the last one's context, then its terminals */
    bool *sure;      /* by terminal: any text can follow it */
    struct ids ids;  /* of states; odd for those of one terminal */
    struct table table;
    struct stepper *stepper;
};

/* The last place at which the reading was certain. */
struct certainty {
    uint64_t offset;
    uint32_t terminal, context;
};

/* Both are false if memory ran out. The leader must not move once it has been started. */
bool leader_start(struct leader *leader, struct stepper *stepper, struct certainty start);

/* Takes whole characters, and updates `*last`. */
bool leader_follow(struct leader *leader, struct cache *cache, const uint8_t *text, size_t length,
                   struct certainty *last);

void leader_free(struct leader *leader);

#endif
