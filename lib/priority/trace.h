/* The backward pass of the priority DFA: follows one thread's links, and lists its marks. */
#ifndef PRIORITY_TRACE_H
#define PRIORITY_TRACE_H

#include "dfa/runs.h"
#include "prefilter/prefilter.h"
#include "priority/priority.h"

/* All zeros is ready. */
struct tracer {
    u32_vec steps, indexes;
    VEC(uint16_t) entries;
    size_t marked;          /* steps in the latest block that was traced by its marked steps */
    bool has_idle;          /* there is text between occurrences */
    bool has_few_marks;     /* on the path through that block */
    struct backoff backoff; /* of tracing by occurrences */
};

/* Makes room for a text of this length. False if memory ran out. */
bool tracer_reserve(struct tracer *tracer, const struct priority_dfa *dfa, size_t length);
void tracer_free(struct tracer *tracer);

/* The marks of the thread that has this rank at the pass's end, and the thread's terminal at its
 * start. Intervals past the end are ignored. The list lasts until the tracer or the DFA is used
 * again. */
struct mark_list trace_marks(struct tracer *tracer, const struct priority_dfa *dfa,
                             const struct forward *forward, const interval_vec *intervals,
                             uint32_t rank, uint32_t *terminal);

/* The rank at column `from` of the thread that has this one at column `to`, in one interval. */
uint32_t trace_rank(const struct priority_dfa *dfa, const uint16_t *columns, size_t from, size_t to,
                    uint32_t rank);

/* Traces all threads at once from column `*at`, down to `stop` or until they are one. The runs'
 * states are then their ranks there. False if memory ran out. */
bool trace_all(struct runs *runs, const struct priority_dfa *dfa, const uint16_t *columns,
               size_t *at, size_t stop);

#endif
