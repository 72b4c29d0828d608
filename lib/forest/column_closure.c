/* A depth-first search. Followers are stacked in reverse, so the preferred one comes off first. */
#include "forest/column_closure.h"

static bool push_followers(struct column_closure *closure, const struct column_graph *graph,
                           uint32_t symbol) {
    for (uint32_t i = graph->symbols[symbol].count; i-- > 0;)
        if (!vec_push(&closure->stack, column_graph_follower(graph, symbol, i)))
            return false;
    return true;
}

bool column_closure_run(struct column_closure *closure, const struct automaton *automaton,
                        const struct column_graph *graph, const bool *tracked) {
    bool ok = true;
    closure->found.count = closure->stack.count = 0;
    closure->search++;
    while (ok && closure->seen.count < graph->count)
        ok = vec_push(&closure->seen, 0);
    for (size_t i = closure->from.count; ok && i-- > 0;)
        ok = push_followers(closure, graph, closure->from.at[i]);
    while (ok && closure->stack.count) {
        const uint32_t symbol = closure->stack.at[--closure->stack.count];
        if (closure->seen.at[symbol] == closure->search)
            continue;
        closure->seen.at[symbol] = closure->search;
        if (symbol < graph->targets ||
            vertex_is_tracked(column_graph_vertex(graph, automaton, symbol), tracked))
            ok = vec_push(&closure->found, symbol);
        else
            ok = push_followers(closure, graph, symbol);
    }
    return ok;
}

void column_closure_free(struct column_closure *closure) {
    free(closure->from.at);
    free(closure->found.at);
    free(closure->stack.at);
    free(closure->seen.at);
}
