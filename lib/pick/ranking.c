/* POSIX prefers the tree whose first differing node, in preorder, is longer. Two paths that part at
 * a fork agree in all that has closed by then. So the nodes open there are compared, outermost
 * first, and the later end wins.
 *
 * The symbols are visited from the targets back, so each follower's best path is known. That path
 * closes some of the open nodes inside this column graph, and the others end where its target's
 * outlook says. A node that closes here ends before any that is still open at a target. */
#include "pick/ranking.h"

struct placed_end {
    uint64_t end;
    size_t depth, place; /* among the packed words */
};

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
    free(ranking->paths.at);
    free(ranking->sorted.at);
}

/* How many nodes are open just after the symbol. The framing lies outside them all. */
static uint32_t open_after(const struct ranking *ranking, const struct column_graph *graph,
                           uint32_t symbol) {
    const struct vertex *const vertex = column_graph_vertex(graph, ranking->automaton, symbol);
    if (vertex->node >= ranking->automaton->syntax.nodes.count)
        return 0;
    return ranking->depths[vertex->node] +
           (vertex->kind == VERTEX_OPEN || vertex->kind > VERTEX_TERMINAL);
}

bool ranking_start(struct ranking *ranking, const struct column_graph *graph, uint32_t target) {
    struct outlook *const ahead = &ranking->ahead;
    bool ok = true;
    ahead->ends.count = ahead->starts.count = 0;
    for (uint32_t symbol = 0; ok && symbol < graph->targets; symbol++) {
        const bool taken = target == NONE || target == symbol;
        ok = vec_push(&ahead->starts, taken ? ahead->ends.count : SIZE_MAX);
        for (uint32_t i = taken ? open_after(ranking, graph, symbol) : 0; ok && i > 0; i--)
            ok = vec_push(&ahead->ends, UINT64_MAX);
    }
    return ok;
}

/* A tie keeps the earlier path: the earlier alternative, an iteration rather than none, and an
 * occurrence or a line rather than skipping. */
static bool beats(const struct outlook *ahead, struct ranked_path later,
                  struct ranked_path earlier) {
    const size_t mine = ahead->starts.at[later.target], theirs = ahead->starts.at[earlier.target];
    for (uint32_t i = 0; mine != theirs && i < MIN(later.open, earlier.open); i++)
        if (ahead->ends.at[mine + i] != ahead->ends.at[theirs + i])
            return ahead->ends.at[mine + i] > ahead->ends.at[theirs + i];
    return later.open > earlier.open;
}

static struct ranked_path best_path(const struct ranking *ranking, const struct column_graph *graph,
                                    uint32_t symbol) {
    const uint32_t open = open_after(ranking, graph, symbol);
    struct ranked_path best = {NONE, NONE, open};
    if (symbol < graph->targets && ranking->ahead.starts.at[symbol] != SIZE_MAX)
        best.target = symbol;
    for (uint32_t i = 0; i < graph->symbols[symbol].count; i++) {
        const uint32_t follower = column_graph_follower(graph, symbol, i);
        const struct ranked_path *const on = &ranking->paths.at[follower];
        const struct ranked_path path = {follower, on->target, MIN(on->open, open)};
        if (path.target != NONE && (best.target == NONE || beats(&ranking->ahead, path, best)))
            best = path;
    }
    return best;
}

static bool look_ahead(struct ranking *ranking, struct ranked_path path, uint32_t open,
                       uint64_t column) {
    const struct outlook *const ahead = &ranking->ahead;
    struct outlook *const to = &ranking->spare;
    if (path.target == NONE)
        return vec_push(&to->starts, SIZE_MAX);
    if (!vec_push(&to->starts, to->ends.count) || !vec_reserve(&to->ends, to->ends.count + open))
        return false;
    for (uint32_t i = 0; i < open; i++)
        to->ends.at[to->ends.count++] =
            i < path.open ? ahead->ends.at[ahead->starts.at[path.target] + i] : column;
    return true;
}

bool ranking_step(struct ranking *ranking, const struct column_graph *graph, uint64_t column) {
    if (!vec_reserve(&ranking->paths, graph->count))
        return false;
    for (uint32_t symbol = 0; symbol < graph->count; symbol++)
        ranking->paths.at[symbol] = best_path(ranking, graph, symbol);
    ranking->spare.ends.count = ranking->spare.starts.count = 0;
    for (uint32_t symbol = column_graph_source(graph, 0); symbol < graph->count; symbol++)
        if (!look_ahead(ranking, ranking->paths.at[symbol], open_after(ranking, graph, symbol),
                        column))
            return false;
    const struct outlook used = ranking->ahead;
    ranking->ahead = ranking->spare;
    ranking->spare = used;
    return true;
}

bool ranking_mark_path(struct ranking *ranking, const struct column_graph *graph,
                       const bool *tracked, uint32_t resume, mark_vec *marks) {
    bool resumed = false;
    bool ok = ranking_start(ranking, graph, 0) && ranking_step(ranking, graph, 0);
    for (uint32_t symbol = column_graph_source(graph, 0); ok && symbol > 0;) {
        symbol = ranking->paths.at[symbol].follower;
        const uint32_t vertex = graph->symbols[symbol].vertex;
        resumed = resumed || vertex == resume;
        ok = !resumed || marks_along(marks, ranking->automaton, tracked, vertex);
    }
    return ok;
}

static int compare_ends(const void *left, const void *right) {
    const struct placed_end *const a = left, *const b = right;
    if (a->depth != b->depth)
        return a->depth < b->depth ? -1 : 1;
    return (a->end > b->end) - (a->end < b->end);
}

static void rank_ends(struct placed_end *ends, size_t count, uint32_t *words) {
    if (count > 1)
        qsort(ends, count, sizeof *ends, compare_ends);
    for (size_t i = 0; i < count; i++)
        words[ends[i].place] = i && ends[i].depth == ends[i - 1].depth
                                   ? words[ends[i - 1].place] + (ends[i].end != ends[i - 1].end)
                                   : 1;
}

/* A terminal's words are the number of its ends, and then their ranks. */
bool ranking_pack(struct ranking *ranking, u32_vec *words) {
    const struct outlook *const ahead = &ranking->ahead;
    if (!vec_reserve(words, words->count + ahead->starts.count + ahead->ends.count) ||
        !vec_reserve(&ranking->sorted, ahead->ends.count + 1))
        return false;
    for (size_t i = 0; i < ahead->starts.count; i++) {
        const size_t start = ahead->starts.at[i];
        const size_t end =
            i + 1 < ahead->starts.count ? ahead->starts.at[i + 1] : ahead->ends.count;
        words->at[words->count++] = (uint32_t)(end - start);
        for (size_t at = start; at < end; at++)
            ranking->sorted.at[at] =
                (struct placed_end){ahead->ends.at[at], at - start, words->count++};
    }
    rank_ends(ranking->sorted.at, ahead->ends.count, words->at);
    return true;
}

bool ranking_unpack(struct ranking *ranking, const uint32_t *words, size_t count) {
    struct outlook *const ahead = &ranking->ahead;
    ahead->ends.count = ahead->starts.count = 0;
    if (!vec_reserve(&ahead->ends, count) || !vec_reserve(&ahead->starts, count))
        return false;
    for (const uint32_t *const end = words + count; words < end;) {
        ahead->starts.at[ahead->starts.count++] = ahead->ends.count;
        for (uint32_t left = *words++; left; left--)
            ahead->ends.at[ahead->ends.count++] = *words++;
    }
    return true;
}
