/* The forest has the readings of all spans of a node at once. A path that opens the node in the
 * first column is a reading of this span only if it closes the node in the last column, and no
 * sooner.
 *
 * A pass from right to left finds the terminals from which that can be done, and stacks a flag for
 * each. The columns are then read from left to right, and the flags come off in that order. Each
 * column graph is filtered by them as it is read, so only one filtered graph exists at a time. */
#include "forest/subforest.h"

#include "piece/greedy.h"

void subforest_free(struct subforest *subforest) {
    spool_free(&subforest->alive);
    free(subforest->leads.at);
    draft_free(&subforest->draft);
}

static bool is_parenthesis(const struct subforest *subforest, const struct column_graph *graph,
                           uint32_t symbol, enum vertex_kind kind) {
    const struct vertex *const vertex =
        column_graph_vertex(graph, subforest->store->finder.automaton, symbol);
    return vertex->node == subforest->node && vertex->kind == kind;
}

/* Fills in `leads`, from the flags that lie at `top`. */
static bool find_leads(struct subforest *subforest, const struct column_graph *graph, bool last,
                       struct reparse_error *error) {
    if (!vec_reserve(&subforest->leads, graph->count))
        return fail_memory(error);
    uint8_t *const leads = subforest->leads.at;
    memset(leads, 0, graph->count);
    if (!last)
        spool_read(&subforest->alive, subforest->top, leads, graph->targets);
    for (uint32_t symbol = graph->targets; symbol < graph->count; symbol++) {
        for (uint32_t i = 0; i < graph->symbols[symbol].count; i++)
            leads[symbol] |= leads[column_graph_follower(graph, symbol, i)];
        if (is_parenthesis(subforest, graph, symbol, VERTEX_CLOSE))
            leads[symbol] = last;
    }
    return spool_check(&subforest->alive, error);
}

bool subforest_confine(struct subforest *subforest, uint32_t node, uint64_t first, uint64_t last,
                       struct reparse_error *error) {
    subforest->node = node;
    subforest->first = first;
    subforest->last = last;
    spool_clear(&subforest->alive);
    for (uint64_t number = last; number > first; number--) {
        struct column column;
        const struct column_graph *const graph =
            store_load(subforest->store, number, &column, error);
        if (!graph || !find_leads(subforest, graph, number == last, error))
            return false;
        subforest->top = subforest->alive.size;
        spool_append(&subforest->alive, subforest->leads.at + column_graph_source(graph, 0),
                     graph->sources);
    }
    return true;
}

static bool add_symbol(struct column_graph_draft *draft, uint32_t vertex, size_t first) {
    return vec_push(&draft->symbols, (struct symbol){vertex, (uint32_t)first,
                                                     (uint32_t)(draft->followers.count - first)});
}

static bool copy_symbol(struct subforest *subforest, const struct column_graph *graph,
                        uint32_t symbol) {
    struct column_graph_draft *const draft = &subforest->draft;
    const size_t first = draft->followers.count;
    const bool closes = is_parenthesis(subforest, graph, symbol, VERTEX_CLOSE);
    bool ok = !closes || !subforest->leads.at[symbol] || vec_push(&draft->followers, 0);
    for (uint32_t i = 0; ok && !closes && i < graph->symbols[symbol].count; i++) {
        const uint32_t follower = column_graph_follower(graph, symbol, i);
        ok = !subforest->leads.at[follower] || vec_push(&draft->followers, follower);
    }
    return ok && add_symbol(draft, graph->symbols[symbol].vertex, first);
}

/* Node 0 has no copies and lies in no empty loop, so any one of its opens has all the readings. */
static bool add_entrance(struct subforest *subforest, const struct column_graph *graph) {
    struct column_graph_draft *const draft = &subforest->draft;
    const size_t first = draft->followers.count;
    for (uint32_t symbol = graph->targets; symbol < graph->count; symbol++) {
        if (!subforest->leads.at[symbol] || !is_parenthesis(subforest, graph, symbol, VERTEX_OPEN))
            continue;
        if (!vec_push(&draft->followers, symbol))
            return false;
        if (subforest->node == 0)
            break;
    }
    return add_symbol(
        draft, subforest->store->finder.automaton->terminals.at[TERMINAL_START].vertex, first);
}

static bool filter(struct subforest *subforest, const struct column_graph *graph, bool first,
                   bool last) {
    struct column_graph_draft *const draft = &subforest->draft;
    bool ok = true;
    draft->symbols.count = draft->followers.count = 0;
    for (uint32_t symbol = 0; ok && symbol < graph->count - (first ? graph->sources : 0); symbol++)
        ok = copy_symbol(subforest, graph, symbol);
    if (!ok || (first && !add_entrance(subforest, graph)))
        return false;
    if (last)
        draft->symbols.at[0].vertex =
            subforest->store->finder.automaton->terminals.at[TERMINAL_END].vertex;
    subforest->graph = *graph;
    subforest->graph.symbols = draft->symbols.at;
    subforest->graph.followers = draft->followers.at;
    subforest->graph.count = (uint32_t)draft->symbols.count;
    subforest->graph.sources = first ? 1 : graph->sources;
    return true;
}

const struct column_graph *subforest_load(struct subforest *subforest, uint64_t number,
                                          struct column *column, struct reparse_error *error) {
    const bool first = number == subforest->first, last = number == subforest->last;
    const struct column_graph *const graph = store_load(subforest->store, number, column, error);
    if (!graph)
        return NULL;
    if (!last)
        subforest->top = (first ? subforest->alive.size : subforest->top) - graph->targets;
    if (!find_leads(subforest, graph, last, error) ||
        !(filter(subforest, graph, first, last) || fail_memory(error)))
        return NULL;
    const bool entered = !first || subforest->graph.symbols[subforest->graph.count - 1].count;
    return entered || fail_unjoined(error) ? &subforest->graph : NULL;
}
