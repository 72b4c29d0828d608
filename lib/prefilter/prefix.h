/* The part of the pattern before a cut, and its reverse DFA, which goes back from a literal to
 * where an occurrence that holds it could start. */
#ifndef PREFILTER_PREFIX_H
#define PREFILTER_PREFIX_H

#include "dfa/classify.h"
#include "dfa/lazy.h"
#include "nfa/step.h"

/* Flags of a terminal. */
enum {
    TERMINAL_FIRST = 1,  /* it can read an occurrence's first character */
    TERMINAL_BEFORE = 2, /* a path reaches it without passing the cut */
    TERMINAL_AFTER = 4   /* a path reaches it from the cut, within one occurrence */
};

struct prefix {
    struct stepper *stepper;
    struct classifier *classifier;
    uint8_t *flags;
    u32_vec terminals; /* those before the cut, and the first ones behind it */
    u32_vec key;
    struct lazy_dfa dfa; /* odd ids are for the states in which an occurrence can start */
};

/* The caller sets the first two members, in a prefix that is otherwise all
 * zeros and that does not move. False if memory ran out, or if the cut is none. */
bool prefix_cut(struct prefix *prefix, const u32_vec *cut);
void prefix_free(struct prefix *prefix);

struct scan_back {
    size_t start; /* the earliest that it found, or SIZE_MAX */
    size_t steps;
    bool alive; /* it reached the bound, so something may have started before that */
};

/* Goes back from the character at `from`, as far as the one at `bound`. It finds the start of every
 * path that reads the first of the two and has not passed the cut before it. */
struct scan_back prefix_scan_back(struct prefix *prefix, const uint8_t *text, size_t length,
                                  size_t from, size_t bound);

#endif
