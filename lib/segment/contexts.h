/* The contexts that a segment can stand between, numbered densely. Questions about every text,
 * rather than about one, try them all. */
#ifndef SEGMENT_CONTEXTS_H
#define SEGMENT_CONTEXTS_H

#include "nfa/automaton.h"

enum { CONTEXTS_LIMIT = 64 };

/* Number 0 is the ends of the text, which is where START and END stand. */
struct contexts {
    const struct automaton *automaton;
    uint32_t count;
    uint32_t values[CONTEXTS_LIMIT]; /* as the alphabet gives them */
    uint8_t *of_class;
    uint64_t *of_terminal; /* a bit for each context in which it reads some character */
};

/* The caller frees the contexts whether or not this fails. */
bool contexts_find(struct contexts *contexts, const struct automaton *automaton,
                   struct reparse_error *error);
void contexts_free(struct contexts *contexts);

static inline bool contexts_fit(const struct contexts *contexts, uint32_t terminal,
                                uint32_t context) {
    return contexts->of_terminal[terminal] >> context & 1;
}

/* Whether a segment between the two contexts may hold the vertex, as its end-letter or before. */
bool contexts_allow(const struct contexts *contexts, uint32_t index, uint32_t before,
                    uint32_t after);

#endif
