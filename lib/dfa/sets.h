/* A worker's bounded store of sets, which gives each a 16-bit id. */
#ifndef DFA_SETS_H
#define DFA_SETS_H

#include "base/intern.h"
#include "nfa/set.h"

/* Odd ids are for the columns that need a second look, so that a vector scan finds them: those with
 * several terminals, or, for a sink with a hearing, those that a loud step leads to. */
enum {
    SET_UNKNOWN = 0, /* a table entry not computed yet; as a result, "the store is full" */
    SET_ANY = 1,     /* the state of a run that guesses where it is */
    SET_DEAD = 2,    /* the empty set */
    /* No clean set is empty, so as the later one of a merge that id has another use: a search is
     * between occurrences. */
    SET_IDLE = SET_DEAD,
    ID_COUNT = 1 << 16
};

/* Numbers interned tuples in two series, even and odd. */
struct ids {
    struct interned tuples;
    u32_vec id_of, tuple_of;
    uint32_t next[2];
    bool out_of_memory;
};

/* The tuple's id, of the given parity if it is new; 0 if the ids or the budget of words are used
 * up, or if memory ran out, which is then noted. The first few tuples always fit the budget. */
uint16_t ids_add(struct ids *ids, const uint32_t *words, size_t count, bool odd, size_t budget);

/* One past the highest id. */
static inline uint32_t ids_bound(const struct ids *ids) {
    return (uint32_t)ids->tuple_of.count;
}

/* How much of the ids or of the budget is used, in 256ths. */
unsigned ids_load(const struct ids *ids, size_t budget);

/* Also prepares a store that is all zeros. */
void ids_clear(struct ids *ids);
void ids_free(struct ids *ids);

struct sets {
    struct ids
        ids; /* each tuple is tag << 18 | context << 2 | odd << 1 | inner, then the terminals */
    u32_vec key;
    uint64_t generation; /* changes whenever the ids lose their meaning */
};

#ifndef SETS_BUDGET /* in words; a test build lowers it, so that small patterns thrash */
#define SETS_BUDGET (2 << 20)
#endif

/* Forgets all but the fixed ids; also prepares a store that is all zeros. False if memory ran out.
 */
bool sets_clear(struct sets *sets);
void sets_free(struct sets *sets);

/* The set may be a view into the store. */
uint16_t sets_add(struct sets *sets, struct set set, bool inner, bool odd, uint32_t tag);

static inline struct set sets_get(const struct sets *sets, uint32_t id) {
    const uint32_t tuple = sets->ids.tuple_of.at[id];
    const uint32_t *const words = intern_words(&sets->ids.tuples, tuple);
    return (struct set){words + 1, intern_length(&sets->ids.tuples, tuple) - 1,
                        words[0] >> 2 & UINT16_MAX};
}

/* The later bytes of a character, or of a CRLF, repeat the set of its first byte, marked inner. */
static inline bool sets_is_inner(const struct sets *sets, uint32_t id) {
    return intern_words(&sets->ids.tuples, sets->ids.tuple_of.at[id])[0] & 1;
}

static inline uint32_t sets_tag(const struct sets *sets, uint32_t id) {
    return intern_words(&sets->ids.tuples, sets->ids.tuple_of.at[id])[0] >> 18;
}

#endif
