/* The steps that lay out an automaton's graph, before any conditions are built into it. */
#ifndef COMPILE_EXPAND_H
#define COMPILE_EXPAND_H

#include "nfa/automaton.h"

/* A scope is a look-around or an atomic group. Inside one, a loop ends after an empty iteration as
 * in Perl, so no cycle there avoids the terminals. A look-around's body is laid out once, apart
 * from the pattern, and ends in a close of the look-around's node. */
struct layout {
    bool is_condition; /* set by the caller: node 0 counts as a scope too */
    uint32_t close;    /* the vertex that closes node 0 */
    uint32_t *scopes;  /* for each node, the innermost scope around it, or 0 */
    uint32_t *entries; /* for each look-around's node, the first vertex of its body */
    /* For each vertex below the count, 0 or another that can stand for it, and 0 or one in the next
     * iteration that can reach its scope's close only where it can itself. See similar.c. */
    uint32_t *twins, *weaker, similar_count;
};

/* Lays out START, END and the pattern, whose close leads nowhere yet. The caller frees the layout
 * whether or not this fails. */
bool expand_pattern(struct automaton *automaton, struct layout *layout,
                    struct reparse_error *error);
void layout_free(struct layout *layout);

/* Joins them by the framing. False if memory ran out. */
bool expand_framing(struct automaton *automaton, uint32_t close);

/* Duplicates the vertices between `first` and the terminals, so that a path from `first` that would
 * reach `end` without reading goes to `instead`. False if memory ran out. */
bool duplicate_entry(struct automaton *automaton, uint32_t first, uint32_t end, uint32_t instead);

/* Fills in `sources` and `source_ends`. False if memory ran out. */
bool list_sources(struct automaton *automaton);

/* Frees the vertices, the terminals and the sources. */
void free_graph(struct automaton *automaton);

#endif
