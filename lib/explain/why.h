/* Says why one line or record does not match, in the words of a rejection. */
#ifndef EXPLAIN_WHY_H
#define EXPLAIN_WHY_H

#include "nfa/automaton.h"
#include "text/window.h"

/* One for each thread. The automaton's framing is lines or records, and it is borrowed. */
struct why *why_new(const struct automaton *automaton, struct reparse_error *error);
void why_free(struct why *why);

/* [start, end) of the window is the record less its last line end, and starts on the given line.
 * `reason` gets REPARSE_REJECTED with the place and its excerpt, or else whatever has failed. */
void why_explain(struct why *why, struct window *text, uint64_t start, uint64_t end, uint64_t line,
                 struct reparse_error *reason);

#endif
