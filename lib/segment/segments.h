/* The paper's segments, as the paths of an acyclic graph of numbered symbols.
 *
 * It differs from the automaton's graph in two ways. Forks and masked parentheses are gone, so two
 * paths never spell the same segment. Loops that can be empty are unrolled until a symbol would
 * occur too often, so several symbols may stand for one vertex. */
#ifndef SEGMENT_SEGMENTS_H
#define SEGMENT_SEGMENTS_H

#include "nfa/automaton.h"

struct symbol {
    uint32_t vertex;
    uint32_t first, count; /* its followers, in `followers`, in the greedy order of preference */
};

/* Symbol t is terminal t. A segment starts at a follower of a terminal and stops at the next
 * terminal; it is valid where automaton_passes allows all its vertices. Among the other symbols, a
 * follower has a higher index than the symbol it follows. The parentheses of node 0 and of skipped
 * lines are always symbols, though they are never printed. */
struct segments {
    VEC(struct symbol) symbols;
    u32_vec followers;
};

/* With `masked` false, every node shows. Fails with REPARSE_LIMIT if the graph would be huge. The
 * caller frees it either way. */
bool segments_build(struct segments *segments, const struct automaton *automaton, bool masked,
                    struct reparse_error *error);
void segments_free(struct segments *segments);

/* Whether any symbol may stand for the vertex: not for a fork or a masked parenthesis. */
bool segments_keep(const struct automaton *automaton, uint32_t index, bool masked);

/* Whether the vertex is part of a spelling where it shows: not a fork, START or a parenthesis of
 * the framing. */
bool segments_spell(const struct automaton *automaton, uint32_t index);

/* The last step of segments_build: removes dead ends and orders the symbols. False if memory ran
 * out. */
bool segments_trim(struct segments *graph, uint32_t terminals);

#endif
