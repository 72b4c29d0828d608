/* Makes the product small, and numbers it.
 *
 * Vertices that cannot reach the end of the text go. Copies of one vertex that have the same
 * successors become one, from right to left. An atomic group that changes nothing so leaves the
 * graph that a plain group would. */
#include "compile/product.h"

enum { MERGE_ROUNDS = 4, ROLES = ROLE_PLAIN + 1 };

struct reduction {
    struct product *product;
    struct vertex *vertices;
    const struct origin *origins;
    uint32_t *representatives; /* of each vertex: itself, the one that stands for it, or NONE if it
                                  is dead */
    u64_vec order;             /* the live vertices, by origin and role in the upper half */
};

/* The vertex of the layout's last terminal. */
static uint32_t last_origin(const struct automaton *base) {
    return base->terminals.at[base->terminals.count - 1].vertex;
}

static bool keep(struct reduction *work, uint32_t vertex) {
    const struct origin origin = work->origins[vertex];
    work->representatives[vertex] = vertex;
    return vec_push(&work->order, (uint64_t)(origin.vertex * ROLES + origin.role) << 32 | vertex);
}

static int compare_order(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* The dead end of --strict stays, though it leads nowhere. */
static bool find_live(struct reduction *work) {
    const struct automaton *const base = work->product->base, *const made = &work->product->made;
    const uint32_t dead_end = automaton_dead_end(base) == NONE ? NONE : last_origin(base);
    bool ok = true;
    for (uint32_t v = 0; v < made->vertices.count; v++) {
        work->representatives[v] = NONE;
        if (v <= VERTEX_FIRST || work->origins[v].vertex == dead_end)
            ok = ok && keep(work, v);
    }
    for (size_t i = 0; ok && i < work->order.count; i++) {
        const uint32_t at = (uint32_t)work->order.at[i];
        for (uint32_t s = made->source_ends[at]; ok && s < made->source_ends[at + 1]; s++)
            ok = work->representatives[made->sources[s]] != NONE || keep(work, made->sources[s]);
    }
    if (ok && work->order.count)
        qsort(work->order.at, work->order.count, sizeof *work->order.at, compare_order);
    return ok;
}

static uint32_t representative_of(const struct reduction *work, uint32_t vertex) {
    while (vertex != NONE && work->representatives[vertex] != vertex)
        vertex = work->representatives[vertex];
    return vertex;
}

/* Returns the vertex's representative. A split that has only one branch left gives way to it. */
static uint32_t merge_vertex(struct reduction *work, struct memo *seen, uint32_t index) {
    struct vertex *const vertex = &work->vertices[index];
    const struct origin origin = work->origins[index];
    vertex->next = representative_of(work, vertex->next);
    vertex->other = representative_of(work, vertex->other);
    if (index <= VERTEX_FIRST)
        return index;
    if (origin.role == ROLE_SPLIT &&
        (vertex->next == NONE || vertex->other == NONE || vertex->next == vertex->other))
        return vertex->next == NONE ? vertex->other : vertex->next;
    /* A dead end that waits for a record's start keeps a state alive, unlike its other copies. */
    const bool waits = origin.role == ROLE_OBLIGED && is_dead_end(work->product->base, vertex);
    const uint32_t key[] = {vertex->kind, vertex->next, vertex->other, origin.charset, waits};
    const uint32_t known = seen ? memo_find(seen, key, LENGTH(key)) : index;
    return known != NONE ? known : memo_add(&work->product->budget, seen, key, LENGTH(key), index);
}

static uint32_t origin_at(const struct reduction *work, size_t place) {
    return place < work->order.count ? work->origins[(uint32_t)work->order.at[place]].vertex : NONE;
}

/* True if anything changed. Most vertices have no copy, and need not be looked up. */
static bool merge_round(struct reduction *work) {
    struct memo seen = {0};
    bool changed = false;
    for (size_t i = work->order.count; i-- > 0;) {
        const uint32_t index = (uint32_t)work->order.at[i], origin = origin_at(work, i);
        if (origin != origin_at(work, i + 1) && seen.values.count) {
            memo_free(&seen);
            seen = (struct memo){0};
        }
        if (work->representatives[index] != index)
            continue;
        const bool alone = origin != origin_at(work, i - 1) && origin != origin_at(work, i + 1);
        work->representatives[index] = merge_vertex(work, alone ? NULL : &seen, index);
        changed |= work->representatives[index] != index;
    }
    memo_free(&seen);
    return changed;
}

/* Appends the surviving vertices to an empty graph, and gives each its new index in `numbers`. */
static bool renumber(const struct reduction *work, struct automaton *graph, uint32_t *numbers) {
    bool ok = true;
    for (size_t i = 0; ok && i < work->order.count; i++) {
        const uint32_t index = (uint32_t)work->order.at[i];
        struct vertex vertex = work->vertices[index];
        if (work->representatives[index] != index)
            continue;
        numbers[index] = (uint32_t)graph->vertices.count;
        if (vertex.kind == VERTEX_TERMINAL) {
            const struct origin origin = work->origins[index];
            vertex.terminal = (uint32_t)graph->terminals.count;
            ok = vec_push(&graph->terminals, (struct terminal){numbers[index], origin.charset});
            graph->split_framing |= vertex.node == NONE && origin.role == ROLE_OBLIGED;
            if (origin.role >= ROLE_SETTLED && origin.vertex == last_origin(work->product->base))
                graph->settled = MIN(graph->settled, vertex.terminal);
        }
        ok = ok && vec_push(&graph->vertices, vertex);
    }
    for (size_t v = 0; ok && v < graph->vertices.count; v++) {
        uint32_t *const links[] = {&graph->vertices.at[v].next, &graph->vertices.at[v].other};
        for (size_t i = 0; i < LENGTH(links); i++)
            *links[i] = *links[i] == NONE ? NONE : numbers[representative_of(work, *links[i])];
    }
    return ok && list_sources(graph);
}

/* Whether the last terminal reads anything, and leads back to the start of a search. */
static bool idles(const struct automaton *automaton) {
    const uint32_t idle = automaton_idle(automaton);
    return automaton->terminals.at[idle].charset ==
               automaton->syntax.charsets.count + FRAMING_ANY &&
           vertex_after(automaton, idle) == vertex_after(automaton, TERMINAL_START);
}

static void adopt(struct automaton *base, const struct automaton *graph) {
    const uint32_t last = (uint32_t)graph->terminals.count - 1;
    free_graph(base);
    base->vertices = graph->vertices;
    base->terminals = graph->terminals;
    base->source_ends = graph->source_ends;
    base->sources = graph->sources;
    base->settled = MIN(graph->settled, last);
    base->split_idle = base->settings.framing == FRAMING_SEARCH && !idles(base);
    base->split_framing = graph->split_framing || base->split_idle || base->settled < last ||
                          base->settings.framing == FRAMING_RECORDS;
}

void product_reduce(struct product *product) {
    const size_t count = product->origins.count;
    struct reduction work = {product, product->made.vertices.at, product->origins.at,
                             .representatives = calloc(count, sizeof(uint32_t))};
    struct automaton graph = {.settled = NONE};
    uint32_t *const numbers = calloc(count, sizeof *numbers);
    bool ok = work.representatives && numbers && list_sources(&product->made) && find_live(&work);
    product->budget.left = UINT64_MAX;
    for (int round = 0; ok && round < MERGE_ROUNDS && merge_round(&work);)
        round++;
    ok = ok && renumber(&work, &graph, numbers);
    if (graph.vertices.count > VERTEX_LIMIT)
        product->budget.failure = REPARSE_LIMIT;
    if (budget_check_memory(&product->budget, ok))
        adopt(product->base, &graph);
    else
        free_graph(&graph);
    free(work.representatives);
    free(work.order.at);
    free(numbers);
}
