/* A worker's bounded store of sets, which gives each a 16-bit id. */
#ifndef PARSE_SETS_H
#define PARSE_SETS_H

#include "automaton/set.h"
#include "base/intern.h"

/* Ids are odd for sets of several terminals, so a vector scan finds the undecided columns. */
enum {
    SET_UNKNOWN = 0, /* a table entry not computed yet; as a result, "the store is full" */
    SET_ANY = 1,     /* the state of a run that guesses where it is */
    SET_DEAD = 2,    /* the empty set */
    ID_COUNT = 1 << 16
};

/* Numbers interned tuples in two series, even and odd. */
struct ids {
    struct interned tuples;
    u32_vec id_of, tuple_of;
    uint32_t next[2];
};

struct sets {
    struct ids ids; /* each tuple is context << 1 | inner, then the terminals */
    u32_vec key;
    uint64_t generation; /* changes whenever the ids lose their meaning */
    bool out_of_memory;
};

static inline struct set sets_get(const struct sets *sets, uint32_t id) {
    const uint32_t tuple = sets->ids.tuple_of.at[id];
    const uint32_t *const words = intern_words(&sets->ids.tuples, tuple);
    return (struct set){words + 1, intern_length(&sets->ids.tuples, tuple) - 1, words[0] >> 1};
}

/* The later bytes of a character, or of a CRLF, repeat the set of its first byte, marked inner. */
static inline bool sets_is_inner(const struct sets *sets, uint32_t id) {
    return intern_words(&sets->ids.tuples, sets->ids.tuple_of.at[id])[0] & 1;
}

#endif
