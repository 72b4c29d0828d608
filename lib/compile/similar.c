/* Finds the vertices inside scopes whose futures are equal, or contained in one another. Formulas
 * cannot see that, and would count as different many obligations that mean the same.
 *
 * Equal: a definition that is inserted 300 times gives 300 equal atomic groups. The last stands for
 * all, so that the look-behind inside it is advanced before any that asks about it.
 *
 * Contained: in .{0,30}x, a run with fewer iterations left can do only what an earlier one can. So
 * of many such runs only one matters, and they make 30 obligations rather than a billion. */
#include "base/intern.h"
#include "compile/expansion.h"

/* Gives nodes the same number if they are laid out alike. */
static bool number_shapes(const struct syntax *syntax, uint32_t *shapes) {
    const struct node *const nodes = syntax->nodes.at;
    struct interned seen = {0};
    u32_vec key = {0};
    bool ok = true;
    for (uint32_t n = (uint32_t)syntax->nodes.count; ok && n-- > 1;) {
        const struct node *const node = &nodes[n];
        const uint32_t own[] = {node->kind, node->assertion, node->charset,   node->min,
                                node->max,  node->lazy,      node->group != 0};
        if (!shapes[n])
            continue;
        key.count = 0;
        for (size_t i = 0; ok && i < LENGTH(own); i++)
            ok = vec_push(&key, own[i]);
        for (uint32_t child = n + 1; ok && child < node->end; child = nodes[child].end)
            ok = vec_push(&key, shapes[child]);
        ok = ok && (shapes[n] = intern(&seen, key.at, key.count)) != NONE;
    }
    intern_free(&seen);
    free(key.at);
    return ok;
}

struct twinning {
    struct layout *layout;
    uint32_t *shapes; /* of each node in or of a scope; at first, a flag for those */
    uint32_t *firsts; /* for each shape, the first vertex of the scope that stands for it, or 0 */
};

static void pair_scope(const struct twinning *work, uint32_t node, uint32_t first, uint32_t size) {
    uint32_t *const model = &work->firsts[work->shapes[node]];
    if (!*model)
        *model = first;
    for (uint32_t i = 0; i < size; i++)
        work->layout->twins[first + i] = *model + i;
}

/* Of the atomic groups, only the outermost are paired. */
static void pair_scopes(const struct expansion *expansion, const struct twinning *work) {
    const struct layout *const layout = work->layout;
    for (uint32_t v = layout->close; v > VERTEX_FIRST; v--) {
        const struct vertex *const vertex = &expansion->automaton->vertices.at[v];
        if (vertex->kind == VERTEX_OPEN && expansion->nodes[vertex->node].kind == NODE_ATOMIC &&
            !layout->scopes[vertex->node])
            pair_scope(work, vertex->node, v, expansion->extents[vertex->node].size);
    }
    for (uint32_t n = (uint32_t)expansion->automaton->syntax.nodes.count; n-- > 1;)
        if (expansion->nodes[n].kind == NODE_LOOK)
            pair_scope(work, n, layout->entries[n], expansion->extents[n + 1].size + 1);
}

static bool find_twins(const struct expansion *expansion, struct layout *layout) {
    const struct syntax *const syntax = &expansion->automaton->syntax;
    const struct twinning work = {layout, calloc(syntax->nodes.count, sizeof(uint32_t)),
                                  calloc(syntax->nodes.count, sizeof(uint32_t))};
    for (uint32_t n = 1; work.shapes && n < syntax->nodes.count; n++)
        work.shapes[n] = layout->scopes[n] || expansion->nodes[n].kind == NODE_LOOK ||
                         expansion->nodes[n].kind == NODE_ATOMIC;
    const bool ok = work.shapes && work.firsts && number_shapes(syntax, work.shapes);
    if (ok)
        pair_scopes(expansion, &work);
    free(work.shapes);
    free(work.firsts);
    return ok;
}

/* The optional iterations lie side by side, each after its fork. An inner repetition opens later,
 * and so has the last word. */
static void find_weaker(const struct expansion *expansion, struct layout *layout, uint32_t open) {
    const struct vertex *const vertices = expansion->automaton->vertices.at;
    const uint32_t n = vertices[open].node, body = expansion->extents[n + 1].size;
    const struct node *const node = &expansion->nodes[n];
    if (node->max == UNBOUNDED || node->max - node->min < 2)
        return;
    const uint32_t first = open + 1 + node->min * body, stride = body + 1;
    for (uint32_t v = first; v < first + (node->max - node->min - 1) * stride; v++)
        if (layout->scopes[vertices[v].node] == layout->scopes[n])
            layout->weaker[v] = v + stride;
}

bool find_similar(const struct expansion *expansion, struct layout *layout) {
    layout->similar_count = here(expansion);
    layout->twins = calloc(layout->similar_count, sizeof *layout->twins);
    layout->weaker = calloc(layout->similar_count, sizeof *layout->weaker);
    if (!layout->twins || !layout->weaker)
        return false;
    for (uint32_t v = VERTEX_FIRST; v < layout->similar_count; v++) {
        const struct vertex *const vertex = &expansion->automaton->vertices.at[v];
        if (vertex->kind == VERTEX_OPEN && expansion->nodes[vertex->node].kind == NODE_REPEAT &&
            (layout->is_condition || layout->scopes[vertex->node]))
            find_weaker(expansion, layout, v);
    }
    return find_twins(expansion, layout);
}
