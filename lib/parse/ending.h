/* How a text ends: accepted, perhaps with its last line end dropped or supplied, or rejected. */
#ifndef PARSE_ENDING_H
#define PARSE_ENDING_H

#include "dfa/forward.h"
#include "dfa/set_dfa.h"

struct ending {
    bool accepted;
    size_t length;   /* of the text that the forest covers */
    size_t supplied; /* characters of a missing line end */
};

enum { ENDING_LIMIT = 5 };

/* The ways in which a text may end, in the order in which they are tried; returns their number.
 * `empty` says that the entire text has no bytes, and `state` is that after all that cannot be
 * dropped. */
size_t list_endings(const struct automaton *automaton, const uint8_t *text, size_t length,
                    bool empty, struct set state, struct ending endings[ENDING_LIMIT]);

/* Runs `*edge` over the rest of a text, and leaves it as the clean edge at the ending. Unless the
 * text is `complete` it can only be rejected. */
bool find_ending(struct set_dfa *dfa, const uint8_t *text, size_t length, bool complete, bool empty,
                 struct edge *edge, struct ending *ending, struct reparse_error *error);

/* How many last bytes of a text might yet be dropped, given its forward pass. */
size_t ending_in_doubt(const struct automaton *automaton, const struct forward *forward,
                       struct stepper *stepper);

/* Says what was found after `state`, what could have followed, and which groups were open. `text`
 * is what follows, and is empty at the end. The caller adds the place. */
void describe_rejection(struct stepper *stepper, struct set state, const uint8_t *text,
                        size_t length, uint64_t offset, struct reparse_error *error);

#endif
