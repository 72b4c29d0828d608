/* What lies behind a fan, the first fork of a union with very many alternatives. A search for a
 * list of words passes one at every character, so each stepper works it out once and keeps it. */
#ifndef AUTOMATON_FANS_H
#define AUTOMATON_FANS_H

#include "automaton/set.h"
#include "base/intern.h"

struct fan_key {
    uint32_t vertex, before, after; /* the last two are contexts */
    uint32_t class;                 /* that the terminals must read, or CLASS_ANY */
};

/* All zeros is empty. */
struct fans {
    struct interned keys;
    u32_vec ends, terminals; /* each key's terminals, end to end */
};

/* The set lasts until fans_add. */
bool fans_find(const struct fans *fans, struct fan_key key, struct set *found);

/* It may forget others to make room, and does nothing if memory runs out. */
void fans_add(struct fans *fans, struct fan_key key, struct set set);
void fans_free(struct fans *fans);

#endif
