/* A serial recognizer for small jobs, such as a query's "contains a match". */
#ifndef DFA_SCANNER_H
#define DFA_SCANNER_H

#include "dfa/set_dfa.h"
#include "nfa/automaton.h"
#include "text/window.h"

/* Its set DFA and stepper may also be used directly. */
struct scanner {
    struct run_options run;
    struct strategy strategy;
    struct stepper stepper;
    struct classifier classifier;
    struct set_dfa dfa;
    struct edge edge;
};

/* One for each thread. NULL if memory ran out. */
struct scanner *scanner_new(const struct automaton *automaton);
void scanner_free(struct scanner *scanner);

/* Whether a --whole automaton accepts [start, end) of the window exactly as it stands. */
bool scanner_accepts(struct scanner *scanner, struct window *text, uint64_t start, uint64_t end,
                     bool *accepted, struct reparse_error *error);

#endif
