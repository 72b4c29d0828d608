/* A state is a column and the number of paths to each of its terminals, where all numbers from
 * `many` on are one. The inputs are the ids of the columns, and STATE_ANY leads to the state in
 * which a count starts.
 *
 * A match's paths start at the pattern's open, in the first column graph, and end at its close. One
 * that closes too soon is dropped with the next step. So no pass from right to left is needed, as
 * it is for a subforest. */
#include "forest/count_dfa.h"

#include <string.h>

/* A state's words. That before a match's first step has no paths. */
enum { WORD_COLUMN, WORD_CLOSED, WORD_PATHS };

static bool is_parenthesis(const struct count_dfa *dfa, const struct column_graph *graph,
                           uint32_t symbol, enum vertex_kind kind) {
    const struct vertex *const vertex = column_graph_vertex(graph, dfa->finder->automaton, symbol);
    return vertex->node == 0 && vertex->kind == kind;
}

/* It is flagged unless one path leads to one terminal. */
static uint16_t add_state(struct count_dfa *dfa, uint16_t column, uint32_t closed,
                          const uint32_t *paths, size_t count) {
    if (!vec_reserve(&dfa->key, WORD_PATHS + count))
        return lazy_dfa_fail(&dfa->dfa);
    dfa->key.at[WORD_COLUMN] = column;
    dfa->key.at[WORD_CLOSED] = closed;
    memcpy(dfa->key.at + WORD_PATHS, paths, count * sizeof *paths);
    return lazy_dfa_state(&dfa->dfa, dfa->key.at, WORD_PATHS + count,
                          count == 1 && paths[0] == 1 ? FLAGS_NONE : FLAGS_FIRST);
}

/* The first open is the subforest's entrance too, if any path from it counts. */
static void enter(struct count_dfa *dfa, const struct column_graph *graph) {
    uint32_t symbol = graph->targets;
    while (symbol < graph->count && !is_parenthesis(dfa, graph, symbol, VERTEX_OPEN))
        symbol++;
    if (symbol < graph->count)
        dfa->paths.at[symbol] = 1;
}

/* Returns the number of paths that close the match. */
static uint32_t follow_paths(struct count_dfa *dfa, const struct column_graph *graph) {
    uint32_t *const paths = dfa->paths.at, closed = 0;
    for (uint32_t symbol = graph->count; symbol-- > graph->targets;) {
        const bool closes = is_parenthesis(dfa, graph, symbol, VERTEX_CLOSE);
        closed = MIN(closed + (closes ? paths[symbol] : 0), dfa->many);
        for (uint32_t i = 0; !closes && i < graph->symbols[symbol].count; i++) {
            uint32_t *const to = &paths[column_graph_follower(graph, symbol, i)];
            *to = MIN(*to + paths[symbol], dfa->many);
        }
    }
    return closed;
}

static uint16_t read_character(struct count_dfa *dfa, struct set from, const uint32_t *paths,
                               size_t count, uint16_t input) {
    struct column_graph graph;
    struct reparse_error error;
    if (!graph_finder_run(dfa->finder, from, sets_get(dfa->sets, input), &graph, &error))
        return error.code == REPARSE_BAD_INPUT ? STATE_DEAD : lazy_dfa_fail(&dfa->dfa);
    if (!vec_reserve(&dfa->paths, graph.count))
        return lazy_dfa_fail(&dfa->dfa);
    memset(dfa->paths.at, 0, graph.count * sizeof *paths);
    memcpy(dfa->paths.at + column_graph_source(&graph, 0), paths, count * sizeof *paths);
    if (!count)
        enter(dfa, &graph);
    const uint32_t closed = follow_paths(dfa, &graph);
    return add_state(dfa, input, closed, dfa->paths.at, graph.targets);
}

static uint16_t compute_step(void *owner, uint16_t state, uint16_t input) {
    static const uint32_t one = 1;
    struct count_dfa *const dfa = owner;
    const struct set to = sets_get(dfa->sets, input);
    if (state == STATE_DEAD || !to.count || to.at[0] == TERMINAL_END)
        return STATE_DEAD;
    if (state == STATE_ANY)
        return add_state(dfa, input, 0, &one,
                         dfa->finder->automaton->settings.framing == FRAMING_WHOLE);
    const uint32_t *const words = lazy_dfa_words(&dfa->dfa, state);
    const size_t count = lazy_dfa_length(&dfa->dfa, state) - WORD_PATHS;
    const struct set from = sets_get(dfa->sets, words[WORD_COLUMN]);
    if (!sets_is_inner(dfa->sets, input))
        return read_character(dfa, from, words + WORD_PATHS, count, input);
    return set_equal(from, to) ? add_state(dfa, input, 0, words + WORD_PATHS, count) : STATE_DEAD;
}

void count_dfa_init(struct count_dfa *dfa, struct graph_finder *finder,
                    const struct strategy *strategy, uint32_t many) {
    *dfa = (struct count_dfa){.dfa = {strategy, .table = {.compute = compute_step, .owner = dfa}},
                              .finder = finder,
                              .many = many};
}

void count_dfa_free(struct count_dfa *dfa) {
    lazy_dfa_free(&dfa->dfa);
    free(dfa->paths.at);
    free(dfa->key.at);
}

bool count_dfa_adopt(struct count_dfa *dfa, const struct piece *piece) {
    if ((dfa->sets != piece->sets || dfa->generation != piece->sets->dfa.generation) &&
        !lazy_dfa_clear(&dfa->dfa))
        return false;
    dfa->sets = piece->sets;
    dfa->generation = piece->sets->dfa.generation;
    return table_fit(&dfa->dfa.table, lazy_dfa_bound(&piece->sets->dfa), 0);
}

/* Telling small counts apart takes most of the states, so it is given up once they overflow. */
static void flush(struct count_dfa *dfa) {
    dfa->out_of_memory |= !lazy_dfa_clear(&dfa->dfa);
    dfa->many = 2;
}

/* One word of the state after these steps. */
static uint32_t count_over(struct count_dfa *dfa, const struct piece *piece, size_t from, size_t to,
                           size_t word) {
    struct table *const table = &dfa->dfa.table;
    uint16_t state = dfa->out_of_memory ? STATE_DEAD : STATE_ANY;
    for (size_t column = from; column <= to && state && state != STATE_DEAD; column++)
        state = table_step(table, state, piece->columns[column]);
    if (!state)
        flush(dfa);
    if (!state || state == STATE_DEAD)
        return COUNT_UNKNOWN;
    const uint32_t count = lazy_dfa_words(&dfa->dfa, state)[word];
    return count < dfa->many ? count : COUNT_UNKNOWN;
}

uint32_t count_dfa_match(struct count_dfa *dfa, const struct piece *piece, size_t opens,
                         size_t closes) {
    return count_over(dfa, piece, opens, closes + 1, WORD_CLOSED);
}

uint32_t count_dfa_between(struct count_dfa *dfa, const struct piece *piece, size_t from,
                           size_t to) {
    return count_over(dfa, piece, from, to, WORD_PATHS);
}

size_t count_dfa_find_several(struct count_dfa *dfa, const struct piece *piece, size_t from,
                              size_t to) {
    struct table *const table = &dfa->dfa.table;
    uint16_t state = dfa->out_of_memory ? STATE_DEAD : STATE_ANY;
    size_t column = from;
    for (; column <= to && state != STATE_DEAD; column++) {
        state = table_step(table, state, piece->columns[column]);
        if (state <= STATE_DEAD || state & FLAGS_FIRST)
            break;
    }
    if (!state)
        flush(dfa);
    size_t step = MAX(column, from + 1) - 1;
    while (step > from && piece_boundary(piece, step) != step)
        step--;
    return step;
}
