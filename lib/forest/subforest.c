/* A pass from right to left finds the terminals that can reach the node's close in the last column
 * without closing it sooner. Each column graph is then filtered as it is read. */
#include "forest/subforest.h"

#include "pick/greedy.h"

void subforest_free(struct subforest *subforest) {
    spool_free(&subforest->alive);
    free(subforest->leads.at);
    draft_free(&subforest->draft);
}

static bool is_parenthesis(const struct subforest *subforest, const struct column_graph *graph,
                           uint32_t stop, enum vertex_kind kind) {
    const struct vertex *const vertex =
        column_graph_vertex(graph, subforest->store->router.automaton, stop);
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
    for (uint32_t stop = graph->targets; stop < graph->count; stop++) {
        for (uint32_t i = 0; i < graph->stops[stop].count; i++)
            leads[stop] |= leads[column_graph_follower(graph, stop, i)];
        if (is_parenthesis(subforest, graph, stop, VERTEX_CLOSE))
            leads[stop] = last;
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

static bool end_stop(struct column_graph_draft *draft, uint32_t vertex, size_t first) {
    return vec_push(&draft->stops, (struct symbol){vertex, (uint32_t)first,
                                                   (uint32_t)(draft->followers.count - first)});
}

static bool copy_stop(struct subforest *subforest, const struct column_graph *graph,
                      uint32_t stop) {
    struct column_graph_draft *const draft = &subforest->draft;
    const size_t first = draft->followers.count;
    const bool closes = is_parenthesis(subforest, graph, stop, VERTEX_CLOSE);
    bool ok = !closes || !subforest->leads.at[stop] || vec_push(&draft->followers, 0);
    for (uint32_t i = 0; ok && !closes && i < graph->stops[stop].count; i++) {
        const uint32_t follower = column_graph_follower(graph, stop, i);
        ok = !subforest->leads.at[follower] || vec_push(&draft->followers, follower);
    }
    return ok && end_stop(draft, graph->stops[stop].vertex, first);
}

/* Node 0 has no copies and lies in no empty loop, so any one of its opens has all the readings. */
static bool add_entrance(struct subforest *subforest, const struct column_graph *graph) {
    struct column_graph_draft *const draft = &subforest->draft;
    const size_t first = draft->followers.count;
    for (uint32_t stop = graph->targets; stop < graph->count; stop++) {
        if (!subforest->leads.at[stop] || !is_parenthesis(subforest, graph, stop, VERTEX_OPEN))
            continue;
        if (!vec_push(&draft->followers, stop))
            return false;
        if (subforest->node == 0)
            break;
    }
    return end_stop(draft, subforest->store->router.automaton->terminals.at[TERMINAL_START].vertex,
                    first);
}

static bool filter(struct subforest *subforest, const struct column_graph *graph, bool first,
                   bool last) {
    struct column_graph_draft *const draft = &subforest->draft;
    bool ok = true;
    draft->stops.count = draft->followers.count = 0;
    for (uint32_t stop = 0; ok && stop < graph->count - (first ? graph->sources : 0); stop++)
        ok = copy_stop(subforest, graph, stop);
    if (!ok || (first && !add_entrance(subforest, graph)))
        return false;
    if (last)
        draft->stops.at[0].vertex =
            subforest->store->router.automaton->terminals.at[TERMINAL_END].vertex;
    subforest->graph = *graph;
    subforest->graph.stops = draft->stops.at;
    subforest->graph.followers = draft->followers.at;
    subforest->graph.count = (uint32_t)draft->stops.count;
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
    const bool entered = !first || subforest->graph.stops[subforest->graph.count - 1].count;
    return entered || fail_unjoined(error) ? &subforest->graph : NULL;
}
