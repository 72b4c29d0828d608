/* One character's worth of the NFA, in either direction, straight from the graph. */
#ifndef NFA_STEP_H
#define NFA_STEP_H

#include "nfa/automaton.h"
#include "nfa/wide_unions.h"

/* Scratch space for one thread. It is sized up front, so no step can fail. */
struct stepper {
    const struct automaton *automaton;
    uint32_t *visited, stamp;
    uint32_t *stack, *result;
    uint32_t *spare; /* for the terminals behind a wide union */
    struct wide_unions wide_unions;
    uint32_t answers[256]; /* see step_reads */
};

/* False if memory ran out. The caller frees the stepper either way. */
bool stepper_init(struct stepper *stepper, const struct automaton *automaton);
void stepper_free(struct stepper *stepper);

/* Starts a search of the graph. stepper_visit is then true once for each vertex. */
void stepper_restart(struct stepper *stepper);

static inline bool stepper_visit(struct stepper *stepper, uint32_t vertex) {
    const bool fresh = stepper->visited[vertex] != stepper->stamp;
    stepper->visited[vertex] = stepper->stamp;
    return fresh;
}

/* In place of a class: the end of the text, which only TERMINAL_END reads, and no class at all. */
#define CLASS_END NONE
#define CLASS_ANY (NONE - 1)

/* The copies of a repetition share their sets, so each set's latest answer is kept. */
static inline bool step_reads(struct stepper *stepper, uint32_t terminal, uint32_t class) {
    const uint32_t charset = stepper->automaton->terminals.at[terminal].charset;
    if (class >= CLASS_ANY || charset == NONE)
        return class == CLASS_ANY || (class == CLASS_END && terminal == TERMINAL_END);
    uint32_t *const answer = &stepper->answers[charset % LENGTH(stepper->answers)];
    const uint32_t question = ((uint32_t)(charset / LENGTH(stepper->answers)) << 16 | (class + 1))
                              << 1;
    if ((*answer & ~1U) != question)
        *answer = question | automaton_reads(stepper->automaton, terminal, class);
    return *answer & 1;
}

static inline uint32_t step_context(const struct automaton *automaton, uint32_t class) {
    return class == CLASS_END ? CONTEXT_EDGE : automaton->alphabet.contexts[class];
}

/* Each result lasts until the stepper's next use, and may be passed to it. */

/* The terminals that can read a character of the class after one of `from`. */
struct set step_forward(struct stepper *stepper, struct set from, uint32_t class);

/* The terminals that a segment leads to before a character of the context, whatever they read. */
struct set step_followers(struct stepper *stepper, struct set from, uint32_t context);

/* Those of `among` from which a segment leads to one of `to`. */
struct set step_backward(struct stepper *stepper, struct set among, struct set to);

/* All terminals that read the class, whatever came before. */
struct set step_anywhere(struct stepper *stepper, uint32_t class);

#endif
