/* Finds every span that the wanted nodes have in any tree, in one pass from left to right. */
#ifndef FOREST_ALL_SPANS_H
#define FOREST_ALL_SPANS_H

#include "base/intern.h"
#include "forest/column_closure.h"
#include "forest/span_queue.h"
#include "forest/store.h"

/* The matches that are open at a character, in groups that share a node and a set of terminals.
 * Older groups come first. */
struct groups {
    struct interned keys; /* the node, then the terminals as indexes into the column's set */
    VEC(struct group) all;
};

struct all_spans {
    const struct automaton *automaton;
    const bool *wanted;
    span_taker *take;
    void *self;
    struct point next;    /* the next column, and the end of the latest */
    struct point horizon; /* all spans that start before it have been handed over */
    uint64_t line;
    bool idle; /* no match was open or began in the latest column */
    struct groups open, staying;
    struct span_queue span_queue;
    struct column_closure closure;
    bool *sought; /* set for one node at a time */
    u32_vec key;
    u64_vec openings; /* node << 32 | symbol */
};

/* `wanted` is sized like `tracked`. False if memory ran out; all_spans_free follows even then. */
bool all_spans_init(struct all_spans *all_spans, const struct automaton *automaton,
                    const bool *wanted, span_taker *take, void *self);
void all_spans_free(struct all_spans *all_spans);

/* Goes on at a later place. No span may be open. */
static inline void all_spans_resume(struct all_spans *all_spans, uint64_t offset, uint64_t line) {
    all_spans->next.offset = offset;
    all_spans->horizon = all_spans->next;
    all_spans->line = line;
}

/* Hands over the spans that the column completes, by start, then longer first, then by node. The
 * taker may use the store that the column graph came from. */
bool all_spans_column(struct all_spans *all_spans, const struct column *column,
                      const struct column_graph *graph, struct reparse_error *error);

#endif
