/* What a run can do next. The front of a terminal lists the terminals that can follow it, and
 * whether one segment or several lead to each. Terminals with equal fronts have the same future, so
 * a search need only visit one of them. */
#ifndef SEGMENT_FRONTS_H
#define SEGMENT_FRONTS_H

#include "base/intern.h"
#include "segment/contexts.h"
#include "segment/segments.h"

/* One way to reach a symbol. */
struct front_serial {
    uint32_t symbol, previous;
};

struct fronts {
    struct contexts contexts;
    struct segments graph;
    struct interned lists; /* ascending entries; see front_entry */
    u64_vec signatures;    /* of each list: front_bit of every class that it can read */
    uint32_t *known;       /* for each terminal and context, its list + 1, or 0 */
    uint8_t *arrivals;     /* at each symbol */
    VEC(struct front_serial) trails;
    u32_vec words;
    uint64_t steps; /* the work done so far */
};

/* `after` is the context of the character that the terminal reads. */
static inline uint32_t front_entry(uint32_t terminal, uint32_t after, bool several) {
    return (terminal * CONTEXTS_LIMIT + after) * 2 + several;
}

static inline uint32_t entry_terminal(uint32_t entry) {
    return entry / 2 / CONTEXTS_LIMIT;
}

static inline uint32_t entry_context(uint32_t entry) {
    return entry / 2 % CONTEXTS_LIMIT;
}

static inline bool entry_has_several(uint32_t entry) {
    return entry % 2;
}

/* Classes share bits, so signatures can only rule a step out. The end of the text has its own. */
#define FRONT_END_BIT ((uint64_t)1 << 63)

static inline uint64_t front_bit(uint32_t class) {
    return (uint64_t)1 << class % 63;
}

/* The caller frees the fronts whether or not this fails. */
bool fronts_init(struct fronts *fronts, const struct automaton *automaton,
                 struct reparse_error *error);
void fronts_free(struct fronts *fronts);

/* The list for a terminal that read a character of this context, or NONE if memory ran out. */
uint32_t fronts_after(struct fronts *fronts, uint32_t terminal, uint32_t before);

/* Appends the vertices of a shortest segment between two terminals. If `*other` is set and there is
 * a second segment, it takes that and clears `*other`. False if memory ran out. */
bool fronts_spell(struct fronts *fronts, uint32_t from, uint32_t before, uint32_t to,
                  uint32_t after, bool *other, u32_vec *vertices);

#endif
