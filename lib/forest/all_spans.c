/* The forest is clean, so any path inside a node from an open to a close is part of a tree. To find
 * the spans, each open of a wanted node is therefore followed forward through the columns, and
 * every close that it reaches is an end for it.
 *
 * Following each start alone would take quadratic time. But two matches of a node that are open at
 * the same terminals have the same ends to come. They are followed as one group, and share the rest
 * of their list of ends (span_queue.h). A start's spans come out once no group as old is open. */
#include "forest/all_spans.h"

struct group {
    struct point oldest; /* of its starts */
    uint64_t tail;
};

bool all_spans_init(struct all_spans *all_spans, const struct automaton *automaton,
                    const bool *wanted, span_taker *take, void *self) {
    *all_spans = (struct all_spans){.automaton = automaton,
                                    .wanted = wanted,
                                    .take = take,
                                    .self = self,
                                    .line = 1,
                                    .sought = calloc(automaton->skipped + 1, sizeof(bool))};
    return all_spans->sought != NULL;
}

static void groups_free(struct groups *groups) {
    intern_free(&groups->keys);
    free(groups->all.at);
}

void all_spans_free(struct all_spans *all_spans) {
    groups_free(&all_spans->open);
    groups_free(&all_spans->staying);
    span_queue_free(&all_spans->span_queue);
    column_closure_free(&all_spans->closure);
    free(all_spans->sought);
    free(all_spans->key.at);
    free(all_spans->openings.at);
}

/* A group joins only an older one, which keeps the chains of joins short. */
static bool keep_group(struct all_spans *all_spans, struct group group) {
    struct groups *const staying = &all_spans->staying;
    sort_u32(all_spans->key.at + 1, all_spans->key.count - 1);
    const uint32_t number = intern(&staying->keys, all_spans->key.at, all_spans->key.count);
    if (number >= staying->all.count)
        return number != NONE && vec_push(&staying->all, group);
    span_queue_join(&all_spans->span_queue, group.tail, staying->all.at[number].tail);
    return true;
}

/* Carries a group from the symbols in the closure to the node's close and to the column graph's
 * targets. */
static bool carry(struct all_spans *all_spans, const struct column_graph *graph, uint32_t node,
                  struct group group) {
    const u32_vec *const found = &all_spans->closure.found;
    all_spans->sought[node] = true;
    all_spans->key.count = 0;
    bool ok =
        column_closure_run(&all_spans->closure, all_spans->automaton, graph, all_spans->sought) &&
        vec_push(&all_spans->key, node);
    all_spans->sought[node] = false;
    for (size_t i = 0; ok && i < found->count; i++)
        ok = found->at[i] >= graph->targets || vec_push(&all_spans->key, found->at[i]);
    if (ok && all_spans->key.count - 1 < found->count)
        group.tail = span_queue_add_end(&all_spans->span_queue, group.tail, all_spans->next);
    return ok && (all_spans->key.count == 1 || keep_group(all_spans, group));
}

static bool carry_open(struct all_spans *all_spans, const struct column_graph *graph,
                       uint32_t number) {
    const uint32_t *const key = intern_words(&all_spans->open.keys, number);
    all_spans->closure.from.count = 0;
    for (uint32_t i = 1; i < intern_length(&all_spans->open.keys, number); i++)
        if (!vec_push(&all_spans->closure.from, column_graph_source(graph, key[i])))
            return false;
    return carry(all_spans, graph, key[0], all_spans->open.all.at[number]);
}

/* Starts a match at the symbols in the closure. A leaf's end is known at once. */
static bool begin_match(struct all_spans *all_spans, const struct column *column,
                        const struct column_graph *graph, uint32_t node, uint64_t floor) {
    const struct node *const syntax = &all_spans->automaton->syntax.nodes.at[node];
    const struct point after = {all_spans->next.column + 1, column->offset + column->length};
    const struct group group = {all_spans->next, span_queue_new_list(&all_spans->span_queue)};
    span_queue_add_start(&all_spans->span_queue, &(struct start){all_spans->next, all_spans->line,
                                                                 group.tail, floor, node});
    if (!node_is_symbol(syntax))
        return carry(all_spans, graph, node, group);
    span_queue_add_end(&all_spans->span_queue, group.tail,
                       syntax->kind == NODE_TERMINAL ? after : all_spans->next);
    return true;
}

static int compare_openings(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static bool find_openings(struct all_spans *all_spans, const struct column_graph *graph) {
    u64_vec *const openings = &all_spans->openings;
    openings->count = 0;
    for (uint32_t symbol = 0; symbol < column_graph_source(graph, 0); symbol++) {
        const struct vertex *const vertex =
            column_graph_vertex(graph, all_spans->automaton, symbol);
        if (vertex_is_tracked(vertex, all_spans->wanted) && vertex->kind != VERTEX_CLOSE &&
            !vec_push(openings, (uint64_t)vertex->node << 32 | symbol))
            return false;
    }
    if (openings->count > 1)
        qsort(openings->at, openings->count, sizeof *openings->at, compare_openings);
    return true;
}

static bool begin_matches(struct all_spans *all_spans, const struct column *column,
                          const struct column_graph *graph, uint64_t floor) {
    const u64_vec *const openings = &all_spans->openings;
    bool ok = find_openings(all_spans, graph);
    for (size_t i = 0; ok && i < openings->count;) {
        const uint32_t node = (uint32_t)(openings->at[i] >> 32);
        all_spans->closure.from.count = 0;
        for (; ok && i < openings->count && openings->at[i] >> 32 == node; i++)
            ok = vec_push(&all_spans->closure.from, (uint32_t)openings->at[i]);
        ok = ok && begin_match(all_spans, column, graph, node, floor);
    }
    return ok;
}

static bool carry_all(struct all_spans *all_spans, const struct column *column,
                      const struct column_graph *graph) {
    uint64_t floor = sliding_end(&all_spans->span_queue.cells);
    if (all_spans->staying.all.count)
        intern_clear(&all_spans->staying.keys);
    all_spans->staying.all.count = 0;
    for (uint32_t i = 0; i < all_spans->open.all.count; i++) {
        floor = MIN(floor, all_spans->open.all.at[i].tail);
        if (!carry_open(all_spans, graph, i))
            return false;
    }
    if (!begin_matches(all_spans, column, graph, floor))
        return false;
    all_spans->idle = !all_spans->open.all.count && !all_spans->openings.count;
    const struct groups done = all_spans->open;
    all_spans->open = all_spans->staying;
    all_spans->staying = done;
    return true;
}

bool all_spans_column(struct all_spans *all_spans, const struct column *column,
                      const struct column_graph *graph, struct reparse_error *error) {
    const bool ends = column_graph_ends(graph, all_spans->automaton);
    all_spans->next.offset = column->offset;
    if (!carry_all(all_spans, column, graph))
        return fail_memory(error);
    all_spans->next.column++;
    all_spans->next.offset += ends ? 1 : column->length;
    all_spans->line += column_ends_line(column);
    if (!column->length && !ends) /* the end-mark's column has more starts at this offset */
        return true;
    const struct point horizon =
        all_spans->open.all.count ? all_spans->open.all.at[0].oldest : all_spans->next;
    if (horizon.column == all_spans->horizon.column)
        return true;
    all_spans->horizon = horizon;
    return span_queue_flush(&all_spans->span_queue, horizon.offset, all_spans->take,
                            all_spans->self, error);
}
