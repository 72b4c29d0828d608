/* The state of laying out a pattern's graph, which several files share. */
#ifndef COMPILE_EXPANSION_H
#define COMPILE_EXPANSION_H

#include "compile/expand.h"

struct extent {
    uint32_t size; /* in vertices, held at VERTEX_LIMIT + 1 */
    bool nullable;
    uint16_t wide_unions; /* the most that lie inside each other, the node included */
};

/* The automaton's vertices have all their room, so they do not move. */
struct expansion {
    struct automaton *automaton;
    const struct node *nodes;
    const struct extent *extents; /* by node */
};

static inline uint32_t here(const struct expansion *expansion) {
    return (uint32_t)expansion->automaton->vertices.count;
}

static inline struct vertex *add_vertex(const struct expansion *expansion, enum vertex_kind kind,
                                        uint32_t node, uint32_t copy, uint32_t next,
                                        uint32_t other) {
    struct vertex *const vertex =
        &expansion->automaton->vertices.at[expansion->automaton->vertices.count++];
    const bool lazy = kind >= VERTEX_ENTER && expansion->nodes[node].lazy;
    *vertex = (struct vertex){next, other, node, copy, NONE, (uint8_t)kind, lazy, false};
    return vertex;
}

static inline uint32_t copy_count(const struct node *node) {
    return node->max == UNBOUNDED ? MAX(node->min, 1) : node->max;
}

/* False if memory ran out. The node is NONE for START and END. */
bool expand_terminal(const struct expansion *expansion, uint32_t node, uint32_t copy,
                     uint32_t next);

/* Both are false if memory ran out. The first lays out a node that leads to `next`. The second lays
 * out the inside of a union, up to its close, with its alternatives' common beginnings shared. */
bool expand_node(const struct expansion *expansion, uint32_t n, uint32_t copy, uint32_t next);
bool expand_words(const struct expansion *expansion, uint32_t n, uint32_t copy, uint32_t close);

/* Whether the node is a union of at least WIDE_UNION_MINIMUM alternatives. */
bool is_wide_union(const struct node *nodes, uint32_t n);

/* Fills in the layout's `twins` and `weaker`. False if memory ran out. */
bool find_similar(const struct expansion *expansion, struct layout *layout);

#endif
