/* Unrolls bounded repetitions into the graph. Each node's size is computed first, so a pattern that
 * is too large is refused before any work, and every vertex knows its neighbours' places. */
#include "compile/expand.h"

#include "compile/expansion.h"

static struct extent measure_repeat(const struct node *node, struct extent body) {
    const uint32_t forks = node->max != UNBOUNDED        ? node->max - node->min
                           : !node->min && body.nullable ? 2
                                                         : 1;
    const uint64_t size = 2 + forks + (uint64_t)copy_count(node) * body.size;
    return (struct extent){(uint32_t)MIN(size, VERTEX_LIMIT + 1), !node->min || body.nullable,
                           body.wide_unions};
}

static struct extent measure(const struct node *nodes, const struct extent *extents, uint32_t n) {
    const struct node *const node = &nodes[n];
    if (node_is_symbol(node))
        return (struct extent){1, node->kind != NODE_TERMINAL, 0};
    if (node->kind == NODE_REPEAT)
        return measure_repeat(node, extents[n + 1]);
    const bool is_union = node->kind == NODE_UNION;
    struct extent total = {is_union ? 1 : 2, !is_union, 0};
    for (uint32_t child = n + 1; child < node->end; child = nodes[child].end) {
        total.size = MIN(total.size + extents[child].size + is_union, VERTEX_LIMIT + 1);
        total.nullable = is_union ? total.nullable || extents[child].nullable
                                  : total.nullable && extents[child].nullable;
        total.wide_unions = MAX(total.wide_unions, extents[child].wide_unions);
    }
    if (is_wide_union(nodes, n))
        total.wide_unions++;
    return total;
}

/* Returns the size of the pattern and of its look-around's bodies. */
static uint64_t measure_all(const struct syntax *syntax, struct extent *extents) {
    uint64_t bodies = 0;
    for (uint32_t n = (uint32_t)syntax->nodes.count; n-- > 0;) {
        extents[n] = measure(syntax->nodes.at, extents, n);
        if (syntax->nodes.at[n].kind == NODE_LOOK)
            bodies += extents[n + 1].size + 1;
    }
    return extents[0].size + bodies;
}

static void find_scopes(const struct syntax *syntax, uint32_t *scopes) {
    for (uint32_t n = 1; n < syntax->nodes.count; n++) {
        const uint32_t parent = syntax->nodes.at[n].parent;
        const uint8_t kind = syntax->nodes.at[parent].kind;
        scopes[n] = kind == NODE_LOOK || kind == NODE_ATOMIC ? parent : scopes[parent];
    }
}

static bool expand_bodies(const struct expansion *expansion, uint32_t *entries) {
    for (uint32_t n = 1; n < expansion->automaton->syntax.nodes.count; n++) {
        if (expansion->nodes[n].kind != NODE_LOOK)
            continue;
        entries[n] = here(expansion);
        if (!expand_node(expansion, n + 1, 0, entries[n] + expansion->extents[n + 1].size))
            return false;
        add_vertex(expansion, VERTEX_CLOSE, n, 0, NONE, NONE);
    }
    return true;
}

/* Perl leaves a loop after an iteration that read nothing. A loop's last fork follows those of the
 * loops inside it, so the inner ones are done first. */
static bool end_empty_iterations(const struct expansion *expansion, const struct layout *layout) {
    struct automaton *const automaton = expansion->automaton;
    for (uint32_t v = 0, count = here(expansion); v < count; v++) {
        const struct vertex fork = automaton->vertices.at[v];
        if (fork.kind == VERTEX_AGAIN && fork.next < v &&
            expansion->extents[fork.node + 1].nullable &&
            (layout->is_condition || layout->scopes[fork.node]) &&
            here(expansion) <= VERTEX_LIMIT + VERTEX_FIRST &&
            !duplicate_entry(automaton, fork.next, v, fork.other))
            return false;
    }
    return true;
}

static bool expand_all(const struct expansion *expansion, struct layout *layout, size_t size) {
    struct automaton *const automaton = expansion->automaton;
    enum { FRAMING_ROOM = 16 };
    layout->close = VERTEX_FIRST + expansion->extents[0].size - 1;
    find_scopes(&automaton->syntax, layout->scopes);
    return vec_reserve(&automaton->vertices, size + FRAMING_ROOM) &&
           vec_push(&automaton->copies, (struct copy){0, 0}) &&
           expand_terminal(expansion, NONE, 0, NONE) && expand_terminal(expansion, NONE, 0, NONE) &&
           expand_node(expansion, 0, 0, NONE) && expand_bodies(expansion, layout->entries) &&
           (!(automaton->has_conditions || layout->is_condition) ||
            find_similar(expansion, layout)) &&
           end_empty_iterations(expansion, layout);
}

static bool fail_too_large(struct reparse_error *error) {
    return fail(error, REPARSE_LIMIT,
                "the pattern is too large: with its repetitions written out it has more than "
                "%d symbols; lower the counts in {}, or use * or +",
                VERTEX_LIMIT);
}

bool expand_pattern(struct automaton *automaton, struct layout *layout,
                    struct reparse_error *error) {
    const size_t count = automaton->syntax.nodes.count;
    struct extent *const extents = calloc(count + 1, sizeof *extents);
    layout->scopes = calloc(count, sizeof *layout->scopes);
    layout->entries = calloc(count, sizeof *layout->entries);
    const struct expansion expansion = {automaton, automaton->syntax.nodes.at, extents};
    const bool allocated = extents && layout->scopes && layout->entries;
    const uint64_t size = allocated ? measure_all(&automaton->syntax, extents) : 0;
    const bool built =
        allocated && size <= VERTEX_LIMIT && expand_all(&expansion, layout, (size_t)size);
    free(extents);
    if (size > VERTEX_LIMIT || automaton->vertices.count > VERTEX_LIMIT + VERTEX_FIRST)
        return fail_too_large(error);
    return built || fail_memory(error);
}

void layout_free(struct layout *layout) {
    free(layout->scopes);
    free(layout->entries);
    free(layout->twins);
    free(layout->weaker);
}
