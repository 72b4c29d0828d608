/* Feeds a store more distinct sets than it holds, and checks every column against the piece's. */
#include <stdio.h>

#include "engine/parser.h"
#include "forest/store.h"

enum { TEXT_LENGTH = 6000 };

struct check {
    struct store store;
    const struct piece *piece;
    size_t step, right;
    bool forgot;
};

static bool has_terminals(const struct automaton *automaton, const struct column_graph *graph,
                          uint32_t first, uint32_t count, struct set set) {
    for (uint32_t i = 0; i < MIN(count, set.count); i++)
        if (column_graph_vertex(graph, automaton, first + i)->terminal != set.at[i])
            return false;
    return count == set.count;
}

static bool take_column(void *self, const struct column *column, struct reparse_error *error) {
    struct check *const check = self;
    const struct automaton *const automaton = check->store.finder.automaton;
    const struct piece *const piece = check->piece;
    const uint16_t *const ids = piece->columns + check->step++;
    const struct column_graph *const graph = store_column_graph(&check->store, column, error);
    check->right +=
        graph &&
        has_terminals(automaton, graph, column_graph_source(graph, 0), graph->sources,
                      sets_get(piece->sets, ids[0])) &&
        has_terminals(automaton, graph, 0, graph->targets, sets_get(piece->sets, ids[1]));
    return graph;
}

static bool take(void *self, struct task *task, const struct piece *piece,
                 struct reparse_error *error) {
    struct check *const check = self;
    const uint64_t before = check->store.sets.size;
    (void)task;
    check->piece = piece;
    check->step = 0;
    const bool fed = store_feed(&check->store, piece, take_column, check, error);
    check->forgot |= check->store.sets.size < before;
    return fed;
}

int main(void) {
    static const char pattern[] = "a[ab]{400}";
    static uint8_t text[TEXT_LENGTH + TEXT_PADDING];
    static struct check check;
    const struct run_options run = {.jobs = 1, .chunk = 500, .kernels = &portable_kernels};
    const struct sink sink = {take, &check, .detail = DETAIL_COLUMNS};
    const struct origin origin = {-1, text, .size = TEXT_LENGTH};
    struct reparse_error error;
    struct source source = {0};
    uint32_t seed = 1;
    for (size_t i = 0; i < TEXT_LENGTH; i++)
        text[i] = (seed = seed * 1664525 + 1013904223) >> 31 ? 'a' : 'b';
    struct automaton *const automaton =
        automaton_compile((const uint8_t *)pattern, sizeof pattern - 1, &(struct syntax_options){0},
                          &(struct settings){.framing = FRAMING_SEARCH, .empty_loops = 1}, &error);
    const bool parsed = automaton && store_init(&check.store, automaton, SEGMENTS_ALL, &error) &&
                        source_open(&source, &origin, automaton, &error) &&
                        parse_text(automaton, &source, &run, NULL, &sink, &error);
    printf("%s sets; %zu columns are right\n", check.forgot ? "forgot" : "kept all", check.right);
    source_free(&source);
    store_free(&check.store);
    automaton_free(automaton);
    return !parsed;
}
