/* What lies behind a wide union, the first fork of a union with very many alternatives. A search
 * for a list of words passes one at every character, so each stepper works it out once and keeps
 * it. */
#ifndef NFA_WIDE_UNIONS_H
#define NFA_WIDE_UNIONS_H

#include "base/intern.h"
#include "nfa/set.h"

struct wide_union_key {
    uint32_t vertex, before, after; /* the last two are contexts */
    uint32_t class;                 /* that the terminals must read, or CLASS_ANY */
};

/* All zeros is empty. */
struct wide_unions {
    struct interned keys;
    u32_vec ends, terminals; /* each key's terminals, end to end */
};

/* The set lasts until wide_unions_add. */
bool wide_unions_find(const struct wide_unions *wide_unions, struct wide_union_key key,
                      struct set *found);

/* It may forget others to make room, and does nothing if memory runs out. */
void wide_unions_add(struct wide_unions *wide_unions, struct wide_union_key key, struct set set);
void wide_unions_clear(struct wide_unions *wide_unions);
void wide_unions_free(struct wide_unions *wide_unions);

#endif
