/* At a fork, the nodes open there are compared, outermost first, and the later end wins. A node
 * that closes inside the column graph ends before any that is still open at a target. */
#include "pick/ranking.h"

bool ranking_init(struct ranking *ranking, const struct automaton *automaton) {
    const size_t count = automaton->syntax.nodes.count;
    *ranking = (struct ranking){.automaton = automaton, .depths = calloc(count, sizeof(uint32_t))};
    for (size_t node = 1; ranking->depths && node < count; node++)
        ranking->depths[node] = ranking->depths[automaton->syntax.nodes.at[node].parent] + 1;
    return ranking->depths != NULL;
}

static void outlook_free(struct outlook *outlook) {
    free(outlook->ends.at);
    free(outlook->starts.at);
}

void ranking_free(struct ranking *ranking) {
    free(ranking->depths);
    outlook_free(&ranking->ahead);
    outlook_free(&ranking->spare);
    free(ranking->ways.at);
}

/* How many nodes are open just after the stop. The framing lies outside them all. */
static uint32_t open_after(const struct ranking *ranking, const struct column_graph *graph,
                           uint32_t stop) {
    const struct vertex *const vertex = column_graph_vertex(graph, ranking->automaton, stop);
    if (vertex->node >= ranking->automaton->syntax.nodes.count)
        return 0;
    return ranking->depths[vertex->node] +
           (vertex->kind == VERTEX_OPEN || vertex->kind > VERTEX_TERMINAL);
}

bool ranking_start(struct ranking *ranking, const struct column_graph *graph) {
    struct outlook *const ahead = &ranking->ahead;
    ahead->ends.count = ahead->starts.count = 0;
    bool ok = vec_push(&ahead->starts, 0);
    for (uint32_t i = open_after(ranking, graph, 0); ok && i > 0; i--)
        ok = vec_push(&ahead->ends, UINT64_MAX);
    return ok;
}

/* A tie keeps the earlier way: the earlier alternative, an iteration rather than none, and an
 * occurrence or a line rather than skipping. */
static bool beats(const struct outlook *ahead, struct ranked_way later, struct ranked_way earlier) {
    const size_t mine = ahead->starts.at[later.target], theirs = ahead->starts.at[earlier.target];
    for (uint32_t i = 0; mine != theirs && i < MIN(later.open, earlier.open); i++)
        if (ahead->ends.at[mine + i] != ahead->ends.at[theirs + i])
            return ahead->ends.at[mine + i] > ahead->ends.at[theirs + i];
    return later.open > earlier.open;
}

static struct ranked_way best_way(const struct ranking *ranking, const struct column_graph *graph,
                                  uint32_t stop) {
    const uint32_t open = open_after(ranking, graph, stop);
    struct ranked_way best = {NONE, NONE, open};
    if (stop < graph->targets && ranking->ahead.starts.at[stop] != SIZE_MAX)
        best.target = stop;
    for (uint32_t i = 0; i < graph->stops[stop].count; i++) {
        const uint32_t follower = column_graph_follower(graph, stop, i);
        const struct ranked_way *const on = &ranking->ways.at[follower];
        const struct ranked_way way = {follower, on->target, MIN(on->open, open)};
        if (way.target != NONE && (best.target == NONE || beats(&ranking->ahead, way, best)))
            best = way;
    }
    return best;
}

static bool look_ahead(struct ranking *ranking, struct ranked_way way, uint32_t open,
                       uint64_t column) {
    const struct outlook *const ahead = &ranking->ahead;
    struct outlook *const to = &ranking->spare;
    if (way.target == NONE)
        return vec_push(&to->starts, SIZE_MAX);
    if (!vec_push(&to->starts, to->ends.count) || !vec_reserve(&to->ends, to->ends.count + open))
        return false;
    for (uint32_t i = 0; i < open; i++)
        to->ends.at[to->ends.count++] =
            i < way.open ? ahead->ends.at[ahead->starts.at[way.target] + i] : column;
    return true;
}

bool ranking_step(struct ranking *ranking, const struct column_graph *graph, uint64_t column) {
    if (!vec_reserve(&ranking->ways, graph->count))
        return false;
    for (uint32_t stop = 0; stop < graph->count; stop++)
        ranking->ways.at[stop] = best_way(ranking, graph, stop);
    ranking->spare.ends.count = ranking->spare.starts.count = 0;
    for (uint32_t stop = column_graph_source(graph, 0); stop < graph->count; stop++)
        if (!look_ahead(ranking, ranking->ways.at[stop], open_after(ranking, graph, stop), column))
            return false;
    const struct outlook used = ranking->ahead;
    ranking->ahead = ranking->spare;
    ranking->spare = used;
    return true;
}
