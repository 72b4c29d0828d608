/* A depth-first search from the sources numbers each symbol as it is left, unless it led to no
 * target. That trims the graph and sorts it in one pass. */
#include "forest/column_graph.h"

#include "forest/posix_graph.h"
#include "pick/greedy.h"

struct route {
    uint64_t search; /* the last that met the symbol */
    uint32_t stop;   /* what that search made of it, or NONE */
    bool used;       /* some stop has it as a follower */
};

void draft_free(struct column_graph_draft *draft) {
    free(draft->stops.at);
    free(draft->followers.at);
}

bool router_init(struct router *router, const struct automaton *automaton, enum paths paths,
                 struct reparse_error *error) {
    *router = (struct router){.automaton = automaton, .paths = paths};
    if (paths == PATHS_POSIX
            ? !posix_graph(&router->graph, automaton, error)
            : !segments_build(&router->graph, automaton, paths == PATHS_SHOWN, error))
        return false;
    router->routes = calloc(router->graph.symbols.count, sizeof *router->routes);
    return router->routes || fail_memory(error);
}

void router_free(struct router *router) {
    segments_free(&router->graph);
    free(router->routes);
    free(router->stack.at);
    draft_free(&router->draft);
}

/* Makes the symbol a stop, with those of its followers that are stops. */
static bool add_stop(struct router *router, uint32_t index) {
    const struct symbol *const symbol = &router->graph.symbols.at[index];
    struct column_graph_draft *const draft = &router->draft;
    struct symbol stop = {symbol->vertex, (uint32_t)draft->followers.count, 0};
    for (uint32_t i = 0; i < symbol->count; i++) {
        struct route *const route = &router->routes[router->graph.followers.at[symbol->first + i]];
        if (route->search != router->search || route->stop == NONE)
            continue;
        if (!vec_push(&draft->followers, route->stop))
            return false;
        route->used = true;
        stop.count++;
    }
    return vec_push(&draft->stops, stop);
}

static bool leave_symbol(struct router *router, uint32_t index) {
    struct column_graph_draft *const draft = &router->draft;
    if (!add_stop(router, index))
        return false;
    if (draft->stops.at[draft->stops.count - 1].count)
        router->routes[index].stop = (uint32_t)draft->stops.count - 1;
    else
        draft->stops.count--;
    return true;
}

static bool enter_symbol(struct router *router, uint32_t index, const struct column_graph *graph) {
    const struct automaton *const automaton = router->automaton;
    if (index < automaton->terminals.count || router->routes[index].search == router->search)
        return true;
    router->routes[index] = (struct route){router->search, NONE, false};
    const uint32_t vertex = router->graph.symbols.at[index].vertex;
    return !automaton_passes(automaton, &automaton->vertices.at[vertex], graph->before,
                             graph->after) ||
           vec_push(&router->stack, (struct visit){index, 0});
}

static bool explore(struct router *router, uint32_t source, const struct column_graph *graph) {
    router->stack.count = 0;
    bool ok = vec_push(&router->stack, (struct visit){source, 0});
    while (ok && router->stack.count) {
        struct visit *const top = &router->stack.at[router->stack.count - 1];
        const struct symbol *const symbol = &router->graph.symbols.at[top->at];
        if (top->tried < symbol->count)
            ok = enter_symbol(router, router->graph.followers.at[symbol->first + top->tried++],
                              graph);
        else if (--router->stack.count)
            ok = leave_symbol(router, top->at);
    }
    return ok;
}

static bool draw(struct router *router, struct set from, struct set to,
                 const struct column_graph *graph) {
    struct column_graph_draft *const draft = &router->draft;
    bool ok = true;
    draft->stops.count = draft->followers.count = 0;
    router->search++;
    for (uint32_t i = 0; ok && i < to.count; i++) {
        const uint32_t vertex = router->graph.symbols.at[to.at[i]].vertex;
        router->routes[to.at[i]] = (struct route){router->search, i, false};
        ok = vec_push(&draft->stops, (struct symbol){vertex, 0, 0});
    }
    for (uint32_t i = 0; ok && i < from.count; i++)
        ok = explore(router, from.at[i], graph);
    for (uint32_t i = 0; ok && i < from.count; i++)
        ok = add_stop(router, from.at[i]);
    return ok;
}

static bool joins_all(const struct router *router, struct set to,
                      const struct column_graph *graph) {
    for (uint32_t i = 0; i < graph->sources; i++)
        if (!graph->stops[column_graph_source(graph, i)].count)
            return false;
    for (uint32_t i = 0; i < to.count; i++)
        if (!router->routes[to.at[i]].used || router->routes[to.at[i]].stop != i)
            return false;
    return true;
}

bool router_join(struct router *router, struct set from, struct set to, struct column_graph *graph,
                 struct reparse_error *error) {
    *graph = (struct column_graph){
        .targets = to.count, .sources = from.count, .before = from.context, .after = to.context};
    if (!draw(router, from, to, graph))
        return fail_memory(error);
    graph->stops = router->draft.stops.at;
    graph->followers = router->draft.followers.at;
    graph->count = (uint32_t)router->draft.stops.count;
    return (router->draft.followers.count &&
            (router->paths == PATHS_POSIX || joins_all(router, to, graph))) ||
           fail_unjoined(error);
}
