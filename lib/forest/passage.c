/* A depth-first search from the sources numbers each symbol as it is left, unless it led to no
 * target. That trims the graph and sorts it in one pass. */
#include "forest/passage.h"

#include "forest/greedy.h"
#include "forest/posix_graph.h"

struct route {
    uint64_t search; /* the last that met the symbol */
    uint32_t stop;   /* what that search made of it, or NONE */
    bool used;       /* some stop has it as a follower */
};

void draft_free(struct passage_draft *draft) {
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
    struct passage_draft *const draft = &router->draft;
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
    struct passage_draft *const draft = &router->draft;
    if (!add_stop(router, index))
        return false;
    if (draft->stops.at[draft->stops.count - 1].count)
        router->routes[index].stop = (uint32_t)draft->stops.count - 1;
    else
        draft->stops.count--;
    return true;
}

static bool enter_symbol(struct router *router, uint32_t index, const struct passage *passage) {
    const struct automaton *const automaton = router->automaton;
    if (index < automaton->terminals.count || router->routes[index].search == router->search)
        return true;
    router->routes[index] = (struct route){router->search, NONE, false};
    const uint32_t vertex = router->graph.symbols.at[index].vertex;
    return !automaton_passes(automaton, &automaton->vertices.at[vertex], passage->before,
                             passage->after) ||
           vec_push(&router->stack, (struct visit){index, 0});
}

static bool explore(struct router *router, uint32_t source, const struct passage *passage) {
    router->stack.count = 0;
    bool ok = vec_push(&router->stack, (struct visit){source, 0});
    while (ok && router->stack.count) {
        struct visit *const top = &router->stack.at[router->stack.count - 1];
        const struct symbol *const symbol = &router->graph.symbols.at[top->at];
        if (top->tried < symbol->count)
            ok = enter_symbol(router, router->graph.followers.at[symbol->first + top->tried++],
                              passage);
        else if (--router->stack.count)
            ok = leave_symbol(router, top->at);
    }
    return ok;
}

static bool draw(struct router *router, struct set from, struct set to,
                 const struct passage *passage) {
    struct passage_draft *const draft = &router->draft;
    bool ok = true;
    draft->stops.count = draft->followers.count = 0;
    router->search++;
    for (uint32_t i = 0; ok && i < to.count; i++) {
        const uint32_t vertex = router->graph.symbols.at[to.at[i]].vertex;
        router->routes[to.at[i]] = (struct route){router->search, i, false};
        ok = vec_push(&draft->stops, (struct symbol){vertex, 0, 0});
    }
    for (uint32_t i = 0; ok && i < from.count; i++)
        ok = explore(router, from.at[i], passage);
    for (uint32_t i = 0; ok && i < from.count; i++)
        ok = add_stop(router, from.at[i]);
    return ok;
}

static bool joins_all(const struct router *router, struct set to, const struct passage *passage) {
    for (uint32_t i = 0; i < passage->sources; i++)
        if (!passage->stops[passage_source(passage, i)].count)
            return false;
    for (uint32_t i = 0; i < to.count; i++)
        if (!router->routes[to.at[i]].used || router->routes[to.at[i]].stop != i)
            return false;
    return true;
}

bool router_join(struct router *router, struct set from, struct set to, struct passage *passage,
                 struct reparse_error *error) {
    *passage = (struct passage){
        .targets = to.count, .sources = from.count, .before = from.context, .after = to.context};
    if (!draw(router, from, to, passage))
        return fail_memory(error);
    passage->stops = router->draft.stops.at;
    passage->followers = router->draft.followers.at;
    passage->count = (uint32_t)router->draft.stops.count;
    return (router->draft.followers.count &&
            (router->paths == PATHS_POSIX || joins_all(router, to, passage))) ||
           fail_unjoined(error);
}
