/* Lays out a node and its descendants from left to right. The open nodes are in an array, since a
 * pattern may nest deeper than a small stack allows. */
#include "compile/expansion.h"

/* expand_words calls back, so only this many unions inside each other become tries. */
enum { TRIE_NESTING_LIMIT = 16 };

struct frame {
    uint32_t node, copy, close, next;
    uint32_t child; /* the next one; for a repetition, its next iteration */
    uint32_t again; /* the start of the iteration just laid out, if a fork back to it is due */
    bool wide;      /* a union whose first fork is to be flagged */
};

typedef VEC(struct frame) frame_vec;

bool expand_terminal(const struct expansion *expansion, uint32_t node, uint32_t copy,
                     uint32_t next) {
    struct automaton *const automaton = expansion->automaton;
    const struct terminal terminal = {here(expansion),
                                      node == NONE ? NONE : expansion->nodes[node].charset};
    add_vertex(expansion, VERTEX_TERMINAL, node, copy, next, NONE)->terminal =
        (uint32_t)automaton->terminals.count;
    return vec_push(&automaton->terminals, terminal);
}

bool is_wide_union(const struct node *nodes, uint32_t n) {
    size_t count = 0;
    if (nodes[n].kind == NODE_UNION)
        for (uint32_t child = n + 1; child < nodes[n].end; child = nodes[child].end)
            count++;
    return count >= WIDE_UNION_MINIMUM;
}

static bool enter(const struct expansion *expansion, frame_vec *open, uint32_t n, uint32_t copy,
                  uint32_t next) {
    const struct node *const node = &expansion->nodes[n];
    if (node->kind == NODE_TERMINAL)
        return expand_terminal(expansion, n, copy, next);
    if (node_is_symbol(node)) {
        add_vertex(expansion, node->kind == NODE_ASSERTION ? VERTEX_ASSERTION : VERTEX_EMPTY, n,
                   copy, next, NONE);
        return true;
    }
    const uint32_t close = here(expansion) + expansion->extents[n].size - 1;
    const bool wide = is_wide_union(expansion->nodes, n);
    const bool trie = wide && expansion->automaton->settings.merge_words &&
                      expansion->extents[n].wide_unions <= TRIE_NESTING_LIMIT;
    const uint32_t child = trie ? node->end : node->kind == NODE_REPEAT ? 1 : n + 1;
    add_vertex(expansion, VERTEX_OPEN, n, copy, here(expansion) + 1, NONE);
    return (!trie || expand_words(expansion, n, copy, close)) &&
           vec_push(open, (struct frame){n, copy, close, next, child, NONE, wide});
}

static bool enter_iteration(const struct expansion *expansion, frame_vec *open, struct frame *top) {
    struct automaton *const automaton = expansion->automaton;
    const struct node *const node = &expansion->nodes[top->node];
    const struct extent body = expansion->extents[top->node + 1];
    const uint32_t iteration = top->child++, fork = here(expansion);
    const bool numbered = copy_count(node) > 1;
    const bool loops = node->max == UNBOUNDED && iteration == copy_count(node);
    const bool plain_star = loops && !node->min && !body.nullable;
    const uint32_t copy = numbered ? (uint32_t)automaton->copies.count : top->copy;
    if (numbered && !vec_push(&automaton->copies, (struct copy){top->copy, iteration}))
        return false;
    if (iteration > node->min)
        add_vertex(expansion, iteration == 1 && !plain_star ? VERTEX_ENTER : VERTEX_AGAIN,
                   top->node, top->copy, fork + 1, top->close);
    if (loops && !plain_star)
        top->again = here(expansion);
    return enter(expansion, open, top->node + 1, copy,
                 plain_star ? fork : here(expansion) + body.size);
}

static bool enter_child(const struct expansion *expansion, frame_vec *open, struct frame *top) {
    const struct node *const nodes = expansion->nodes;
    const bool is_union = nodes[top->node].kind == NODE_UNION;
    const uint32_t child = top->child, after = here(expansion) + expansion->extents[child].size;
    top->child = nodes[child].end;
    if (is_union && top->child < nodes[top->node].end)
        add_vertex(expansion, VERTEX_EITHER, top->node, top->copy, here(expansion) + 1, after + 1)
            ->wide_union = top->wide;
    expansion->automaton->has_wide_unions |= top->wide;
    top->wide = false;
    return enter(expansion, open, child, top->copy, is_union ? top->close : after);
}

static void leave(const struct expansion *expansion, const struct frame *top) {
    if (top->again != NONE)
        add_vertex(expansion, VERTEX_AGAIN, top->node, top->copy, top->again, top->close);
    add_vertex(expansion, VERTEX_CLOSE, top->node, top->copy, top->next, NONE);
}

bool expand_node(const struct expansion *expansion, uint32_t n, uint32_t copy, uint32_t next) {
    frame_vec open = {0};
    bool ok = enter(expansion, &open, n, copy, next);
    while (ok && open.count) {
        struct frame *const top = &open.at[open.count - 1];
        const struct node *const node = &expansion->nodes[top->node];
        if (node->kind == NODE_REPEAT && top->child <= copy_count(node))
            ok = enter_iteration(expansion, &open, top);
        else if (node->kind != NODE_REPEAT && top->child < node->end)
            ok = enter_child(expansion, &open, top);
        else
            leave(expansion, &open.at[--open.count]);
    }
    free(open.at);
    return ok;
}
