/* The segments of a column are the paths through the graph of segments that lead from a terminal of
 * one set to a terminal of the next, past assertions that hold there. A depth-first search from the
 * sources finds them. It copies each symbol as it leaves it, unless no copied follower leads on to
 * a target. That trims the graph and sorts it in one pass, since a follower is copied first. */
#include "forest/column_graph.h"

#include "forest/posix_graph.h"
#include "piece/greedy.h"

/* What has become of a symbol of the graph of segments. */
struct finding {
    uint64_t search; /* the last that met it */
    uint32_t copy;   /* its index in that search's column graph, or NONE */
    bool used;       /* some copied symbol has it as a follower */
};

void draft_free(struct column_graph_draft *draft) {
    free(draft->symbols.at);
    free(draft->followers.at);
}

bool graph_finder_init(struct graph_finder *finder, const struct automaton *automaton,
                       enum segment_kind kind, struct reparse_error *error) {
    *finder = (struct graph_finder){.automaton = automaton, .kind = kind};
    if (kind == SEGMENTS_POSIX
            ? !posix_graph(&finder->graph, automaton, error)
            : !segments_build(&finder->graph, automaton, kind == SEGMENTS_SHOWN, error))
        return false;
    finder->findings = calloc(finder->graph.symbols.count, sizeof *finder->findings);
    return finder->findings || fail_memory(error);
}

void graph_finder_free(struct graph_finder *finder) {
    segments_free(&finder->graph);
    free(finder->findings);
    free(finder->stack.at);
    draft_free(&finder->draft);
}

/* Copies the symbol, with those of its followers that have been copied. */
static bool copy_symbol(struct graph_finder *finder, uint32_t index) {
    const struct symbol *const symbol = &finder->graph.symbols.at[index];
    struct column_graph_draft *const draft = &finder->draft;
    struct symbol copy = {symbol->vertex, (uint32_t)draft->followers.count, 0};
    for (uint32_t i = 0; i < symbol->count; i++) {
        struct finding *const finding =
            &finder->findings[finder->graph.followers.at[symbol->first + i]];
        if (finding->search != finder->search || finding->copy == NONE)
            continue;
        if (!vec_push(&draft->followers, finding->copy))
            return false;
        finding->used = true;
        copy.count++;
    }
    return vec_push(&draft->symbols, copy);
}

static bool leave_symbol(struct graph_finder *finder, uint32_t index) {
    struct column_graph_draft *const draft = &finder->draft;
    if (!copy_symbol(finder, index))
        return false;
    if (draft->symbols.at[draft->symbols.count - 1].count)
        finder->findings[index].copy = (uint32_t)draft->symbols.count - 1;
    else
        draft->symbols.count--;
    return true;
}

static bool enter_symbol(struct graph_finder *finder, uint32_t index,
                         const struct column_graph *graph) {
    const struct automaton *const automaton = finder->automaton;
    if (index < automaton->terminals.count || finder->findings[index].search == finder->search)
        return true;
    finder->findings[index] = (struct finding){finder->search, NONE, false};
    const uint32_t vertex = finder->graph.symbols.at[index].vertex;
    return !automaton_passes(automaton, &automaton->vertices.at[vertex], graph->before,
                             graph->after) ||
           vec_push(&finder->stack, (struct visit){index, 0});
}

static bool explore(struct graph_finder *finder, uint32_t source,
                    const struct column_graph *graph) {
    finder->stack.count = 0;
    bool ok = vec_push(&finder->stack, (struct visit){source, 0});
    while (ok && finder->stack.count) {
        struct visit *const top = &finder->stack.at[finder->stack.count - 1];
        const struct symbol *const symbol = &finder->graph.symbols.at[top->at];
        if (top->tried < symbol->count)
            ok = enter_symbol(finder, finder->graph.followers.at[symbol->first + top->tried++],
                              graph);
        else if (--finder->stack.count)
            ok = leave_symbol(finder, top->at);
    }
    return ok;
}

static bool draw(struct graph_finder *finder, struct set from, struct set to,
                 const struct column_graph *graph) {
    struct column_graph_draft *const draft = &finder->draft;
    bool ok = true;
    draft->symbols.count = draft->followers.count = 0;
    finder->search++;
    for (uint32_t i = 0; ok && i < to.count; i++) {
        const uint32_t vertex = finder->graph.symbols.at[to.at[i]].vertex;
        finder->findings[to.at[i]] = (struct finding){finder->search, i, false};
        ok = vec_push(&draft->symbols, (struct symbol){vertex, 0, 0});
    }
    for (uint32_t i = 0; ok && i < from.count; i++)
        ok = explore(finder, from.at[i], graph);
    for (uint32_t i = 0; ok && i < from.count; i++)
        ok = copy_symbol(finder, from.at[i]);
    return ok;
}

static bool joins_all(const struct graph_finder *finder, struct set to,
                      const struct column_graph *graph) {
    for (uint32_t i = 0; i < graph->sources; i++)
        if (!graph->symbols[column_graph_source(graph, i)].count)
            return false;
    for (uint32_t i = 0; i < to.count; i++)
        if (!finder->findings[to.at[i]].used || finder->findings[to.at[i]].copy != i)
            return false;
    return true;
}

bool graph_finder_run(struct graph_finder *finder, struct set from, struct set to,
                      struct column_graph *graph, struct reparse_error *error) {
    *graph = (struct column_graph){
        .targets = to.count, .sources = from.count, .before = from.context, .after = to.context};
    if (!draw(finder, from, to, graph))
        return fail_memory(error);
    graph->symbols = finder->draft.symbols.at;
    graph->followers = finder->draft.followers.at;
    graph->count = (uint32_t)finder->draft.symbols.count;
    return (finder->draft.followers.count &&
            (finder->kind == SEGMENTS_POSIX || joins_all(finder, to, graph))) ||
           fail_unjoined(error);
}
