/* Unrolls bounded repetitions into the graph. Each node's size is computed first, so a pattern that
 * is too large is refused before any work, and every vertex knows its neighbours' places. */
#include "nfa/expand.h"

#include "nfa/expansion.h"

static uint32_t copy_count(const struct node *node) {
    return node->max == UNBOUNDED ? MAX(node->min, 1) : node->max;
}

static struct extent measure_repeat(const struct node *node, struct extent body) {
    const uint32_t forks = node->max != UNBOUNDED        ? node->max - node->min
                           : !node->min && body.nullable ? 2
                                                         : 1;
    const uint64_t size = 2 + forks + (uint64_t)copy_count(node) * body.size;
    return (struct extent){(uint32_t)MIN(size, VERTEX_LIMIT + 1), !node->min || body.nullable};
}

static struct extent measure(const struct node *nodes, const struct extent *extents, uint32_t n) {
    const struct node *const node = &nodes[n];
    if (node_is_leaf(node))
        return (struct extent){1, node->kind != NODE_TERMINAL};
    if (node->kind == NODE_REPEAT)
        return measure_repeat(node, extents[n + 1]);
    const bool is_union = node->kind == NODE_UNION;
    struct extent total = {is_union ? 1 : 2, !is_union};
    for (uint32_t child = n + 1; child < node->end; child = nodes[child].end) {
        total.size = MIN(total.size + extents[child].size + is_union, VERTEX_LIMIT + 1);
        total.nullable = is_union ? total.nullable || extents[child].nullable
                                  : total.nullable && extents[child].nullable;
    }
    return total;
}

static bool add_terminal(const struct expansion *expansion, uint32_t node, uint32_t copy,
                         uint32_t next) {
    struct automaton *const automaton = expansion->automaton;
    const struct terminal terminal = {here(expansion),
                                      node == NONE ? NONE : expansion->nodes[node].charset};
    add_vertex(expansion, VERTEX_TERMINAL, node, copy, next, NONE);
    automaton->vertices.at[terminal.vertex].terminal = (uint32_t)automaton->terminals.count;
    return vec_push(&automaton->terminals, terminal);
}

static bool expand_iteration(const struct expansion *expansion, uint32_t n, uint32_t outer,
                             uint32_t iteration, uint32_t close) {
    struct automaton *const automaton = expansion->automaton;
    const struct node *const node = &expansion->nodes[n];
    const struct extent body = expansion->extents[n + 1];
    const bool numbered = copy_count(node) > 1;
    const bool loops = node->max == UNBOUNDED && iteration == copy_count(node);
    const bool plain_star = loops && !node->min && !body.nullable;
    const uint32_t copy = numbered ? (uint32_t)automaton->copies.count : outer;
    const uint32_t fork = here(expansion);
    if (numbered && !vec_push(&automaton->copies, (struct copy){outer, iteration}))
        return false;
    if (iteration > node->min)
        add_vertex(expansion, iteration == 1 && !plain_star ? VERTEX_ENTER : VERTEX_AGAIN, n, outer,
                   fork + 1, close);
    const uint32_t first = here(expansion);
    if (!expand_node(expansion, n + 1, copy, plain_star ? fork : first + body.size))
        return false;
    if (loops && !plain_star)
        add_vertex(expansion, VERTEX_AGAIN, n, outer, first, close);
    return true;
}

static bool expand_children(const struct expansion *expansion, uint32_t n, uint32_t copy,
                            uint32_t close) {
    const struct node *const nodes = expansion->nodes;
    const bool is_union = nodes[n].kind == NODE_UNION;
    const uint32_t first = here(expansion);
    size_t count = 0;
    for (uint32_t child = n + 1; is_union && child < nodes[n].end; child = nodes[child].end)
        count++;
    if (count >= WIDE_UNION_MINIMUM && expansion->automaton->settings.merge_words)
        return expand_words(expansion, n, copy, close);
    for (uint32_t child = n + 1; child < nodes[n].end; child = nodes[child].end) {
        const uint32_t after = here(expansion) + expansion->extents[child].size;
        if (is_union && nodes[child].end < nodes[n].end)
            add_vertex(expansion, VERTEX_EITHER, n, copy, here(expansion) + 1, after + 1);
        if (!expand_node(expansion, child, copy, is_union ? close : after))
            return false;
    }
    if (count >= WIDE_UNION_MINIMUM)
        expansion->automaton->has_wide_unions =
            expansion->automaton->vertices.at[first].wide_union = true;
    return true;
}

bool expand_node(const struct expansion *expansion, uint32_t n, uint32_t copy, uint32_t next) {
    const struct node *const node = &expansion->nodes[n];
    if (node->kind == NODE_TERMINAL)
        return add_terminal(expansion, n, copy, next);
    if (node_is_leaf(node)) {
        add_vertex(expansion, node->kind == NODE_EMPTY ? VERTEX_EMPTY : VERTEX_ASSERTION, n, copy,
                   next, NONE);
        return true;
    }
    const uint32_t close = here(expansion) + expansion->extents[n].size - 1;
    add_vertex(expansion, VERTEX_OPEN, n, copy, here(expansion) + 1, NONE);
    if (node->kind != NODE_REPEAT && !expand_children(expansion, n, copy, close))
        return false;
    for (uint32_t i = 1; node->kind == NODE_REPEAT && i <= copy_count(node); i++)
        if (!expand_iteration(expansion, n, copy, i, close))
            return false;
    add_vertex(expansion, VERTEX_CLOSE, n, copy, next, NONE);
    return true;
}

bool expand_pattern(struct automaton *automaton, struct reparse_error *error) {
    const struct node *const nodes = automaton->syntax.nodes.at;
    struct extent *const extents = calloc(automaton->syntax.nodes.count + 1, sizeof *extents);
    if (!extents)
        return fail_memory(error);
    for (uint32_t n = (uint32_t)automaton->syntax.nodes.count; n-- > 0;)
        extents[n] = measure(nodes, extents, n);
    const struct expansion expansion = {automaton, nodes, extents};
    const size_t size = extents[0].size;
    enum { FRAMING_ROOM = 16 };
    const bool built =
        size <= VERTEX_LIMIT && vec_reserve(&automaton->vertices, size + FRAMING_ROOM) &&
        vec_push(&automaton->copies, (struct copy){0, 0}) &&
        add_terminal(&expansion, NONE, 0, NONE) && add_terminal(&expansion, NONE, 0, NONE) &&
        expand_node(&expansion, 0, 0, NONE);
    free(extents);
    if (size > VERTEX_LIMIT)
        return fail(error, REPARSE_LIMIT,
                    "the pattern is too large: with its repetitions written out it has more than "
                    "%d symbols; lower the counts in {}, or use * or +",
                    VERTEX_LIMIT);
    return built || fail_memory(error);
}
