/* Runs a lazy DFA over a text, and stores its state at every byte.
 *
 * Column 0 is the state before the text, and column i + 1 the state at byte i. Columns are padded
 * as simd/kernels.h asks. */
#ifndef DFA_FORWARD_H
#define DFA_FORWARD_H

#include "dfa/classify.h"
#include "dfa/lazy.h"

struct forward {
    struct lazy_dfa *dfa;
    struct classifier *classifier;
    const uint8_t *text;
    size_t length;
    uint16_t *columns;
};

/* Runs from column `from` to the end, in lanes that start from `guess`. The survey is that of the
 * whole text, or NULL unless it is at hand. False if the DFA filled up. */
bool forward_pass(const struct forward *forward, size_t from, const struct survey *survey,
                  uint16_t guess);

/* Steps over the character at `*at`, and moves past it. Returns the state, or STATE_UNKNOWN. */
static inline uint16_t forward_character(const struct forward *forward, size_t *at) {
    struct classifier *const classifier = forward->classifier;
    struct table *const table = &forward->dfa->table;
    const struct character c =
        character_at(classifier->spelling, forward->text + *at, forward->length - *at);
    uint16_t state = table_step(table, forward->columns[*at], classify_code(classifier, c.code));
    forward->columns[++*at] = state;
    for (uint32_t i = 1; i < c.length; i++)
        forward->columns[++*at] = state = table_step(table, state, classifier->inner_letter);
    return state;
}

/* The others take a character at a time from column `at`, and return the column where they stopped.
 * If the DFA filled up, that column is STATE_UNKNOWN. */

/* Stops at the first character from `stop` on. */
size_t forward_steps(const struct forward *forward, size_t at, size_t stop);

/* The columns up to `stop` are those of a run from another state. This stops early where it meets
 * them, since all that follows is then right, and tells whether it has. */
size_t forward_repair(const struct forward *forward, size_t at, size_t stop, bool *met);

#endif
