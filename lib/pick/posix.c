/* The POSIX choice at a fork depends on where the open nodes end, which may be any distance ahead.
 * But all trees go through a column that has a single terminal, so nothing after it bears on the
 * choices before it.
 *
 * Columns therefore wait in the store until one has a single terminal. A pass from right to left
 * then notes each terminal's best successor (ranking.h), and one from left to right follows the
 * notes. The best path between two given terminals is always the same, so its marks are remembered.
 * posix_dfa.c does the same within one piece, much faster. */
#include "pick/posix.h"

#include "forest/store.h"
#include "pick/ranking.h"
#include "piece/greedy.h"

enum { MEMO_LIMIT = 1 << 18 };

/* Where a path's marks lie in `marks`: those before its character, then those after. */
struct memo {
    size_t before, after, end;
};

struct posix {
    const struct automaton *automaton;
    const bool *tracked;
    struct mark_sink sink;
    struct store store;
    struct ranking ranking;
    uint64_t waiting;        /* the first column that waits */
    uint64_t decided;        /* its offset */
    struct spool successors; /* a stack: for each waiting column, each source's best target */
    struct interned paths;   /* two terminals and their contexts */
    VEC(struct memo) memos;
    mark_vec marks;
};

struct posix *posix_new(const struct automaton *automaton, const bool *tracked,
                        struct mark_sink sink, struct reparse_error *error) {
    struct posix *const posix = calloc(1, sizeof *posix);
    if (!posix) {
        fail_memory(error);
        return NULL;
    }
    *posix = (struct posix){.automaton = automaton, .tracked = tracked, .sink = sink};
    if (store_init(&posix->store, automaton, SEGMENTS_POSIX, error) &&
        (ranking_init(&posix->ranking, automaton) || fail_memory(error)))
        return posix;
    posix_free(posix);
    return NULL;
}

void posix_free(struct posix *posix) {
    if (!posix)
        return;
    store_free(&posix->store);
    ranking_free(&posix->ranking);
    spool_free(&posix->successors);
    intern_free(&posix->paths);
    free(posix->memos.at);
    free(posix->marks.at);
    free(posix);
}

/* The marks of the best path through a column graph from one terminal to one other. */
static bool mark_path(struct posix *posix, const struct column_graph *graph, uint32_t from,
                      uint32_t to) {
    struct memo memo = {.before = posix->marks.count};
    bool ok = ranking_mark_path(&posix->ranking, graph, posix->tracked,
                                marks_resume(posix->automaton, from), &posix->marks);
    memo.after = posix->marks.count;
    if (ok && to != TERMINAL_END)
        ok = marks_after(&posix->marks, posix->automaton, posix->tracked, to);
    memo.end = posix->marks.count;
    return ok && vec_push(&posix->memos, memo);
}

static void forget_memos(struct posix *posix) {
    intern_clear(&posix->paths);
    posix->memos.count = posix->marks.count = 0;
}

static bool add_memo(struct posix *posix, const uint32_t key[4], struct reparse_error *error) {
    struct column_graph graph;
    if (posix->memos.count + posix->marks.count > MEMO_LIMIT)
        forget_memos(posix);
    return graph_finder_run(&posix->store.finder, (struct set){&key[0], 1, key[1]},
                            (struct set){&key[2], 1, key[3]}, &graph, error) &&
           ((mark_path(posix, &graph, key[0], key[2]) && intern(&posix->paths, key, 4) != NONE) ||
            fail_memory(error));
}

static bool send_marks(const struct posix *posix, uint64_t offset, size_t first, size_t end,
                       struct reparse_error *error) {
    return first == end ||
           posix->sink.take(posix->sink.self, offset, posix->marks.at + first, end - first, error);
}

static bool send_path(struct posix *posix, const struct column *column,
                      const struct column_graph *graph, uint32_t source, uint32_t target,
                      struct reparse_error *error) {
    const uint32_t key[4] = {
        column_graph_vertex(graph, posix->automaton, column_graph_source(graph, source))->terminal,
        graph->before, column_graph_vertex(graph, posix->automaton, target)->terminal,
        graph->after};
    uint32_t number = intern_find(&posix->paths, key, LENGTH(key));
    if (number == NONE) {
        if (!add_memo(posix, key, error))
            return false;
        number = (uint32_t)posix->memos.count - 1;
    }
    const struct memo memo = posix->memos.at[number];
    posix->decided = column->offset + column->length;
    posix->store.unmarked = graph->sources == 1 && graph->targets == 1 && memo.before == memo.end;
    return send_marks(posix, column->offset, memo.before, memo.after, error) &&
           send_marks(posix, posix->decided, memo.after, memo.end, error);
}

static bool note_successors(struct posix *posix, struct reparse_error *error) {
    for (uint64_t number = store_count(&posix->store); number-- > posix->waiting;) {
        struct column column;
        const struct column_graph *const graph = store_load(&posix->store, number, &column, error);
        if (!graph)
            return false;
        if (!ranking_step(&posix->ranking, graph, number))
            return fail_memory(error);
        for (uint32_t symbol = column_graph_source(graph, 0); symbol < graph->count; symbol++)
            spool_append(&posix->successors, &posix->ranking.paths.at[symbol].target,
                         sizeof symbol);
    }
    return true;
}

static bool follow_successors(struct posix *posix, struct reparse_error *error) {
    uint64_t top = posix->successors.size;
    for (uint32_t source = 0, target; posix->waiting < store_count(&posix->store);
         source = target) {
        struct column column;
        const struct column_graph *const graph =
            store_load(&posix->store, posix->waiting++, &column, error);
        if (!graph)
            return false;
        top -= graph->sources * sizeof target;
        spool_read(&posix->successors, top + source * sizeof target, &target, sizeof target);
        if (!spool_check(&posix->successors, error))
            return false;
        if (target == NONE)
            return fail_unjoined(error);
        if (!send_path(posix, &column, graph, source, target, error))
            return false;
    }
    spool_clear(&posix->successors);
    store_release(&posix->store, posix->waiting);
    return true;
}

/* Picks in all the waiting columns, given that the tree goes through this target of the latest. */
static bool settle(struct posix *posix, const struct column_graph *graph, uint32_t target,
                   struct reparse_error *error) {
    return (ranking_start(&posix->ranking, graph, target) || fail_memory(error)) &&
           note_successors(posix, error) && follow_successors(posix, error);
}

static bool take_column(void *self, const struct column *column, struct reparse_error *error) {
    struct posix *const posix = self;
    const struct column_graph *const graph = store_column_graph(&posix->store, column, error);
    if (!graph)
        return false;
    if (graph->sources == 1 && graph->targets == 1)
        return send_path(posix, column, graph, 0, 0, error);
    if (graph->sources == 1)
        posix->decided = column->offset;
    store_keep(&posix->store, column);
    return graph->targets > 1 || settle(posix, graph, 0, error);
}

bool posix_feed(struct posix *posix, const struct piece *piece, struct reparse_error *error) {
    if (!posix->decided && !store_count(&posix->store))
        posix->decided = piece->offset; /* a later section of a text does not start at 0 */
    return store_feed(&posix->store, piece, take_column, posix, error);
}

bool posix_settle(struct posix *posix, struct set latest, uint32_t terminal,
                  struct reparse_error *error) {
    struct column column;
    if (posix->waiting == store_count(&posix->store))
        return true;
    const struct column_graph *const graph =
        store_load(&posix->store, store_count(&posix->store) - 1, &column, error);
    return graph && settle(posix, graph, set_find(latest, terminal), error);
}

bool posix_resume(struct posix *posix, uint64_t offset, struct set set,
                  struct reparse_error *error) {
    posix->decided = offset;
    return store_resume(&posix->store, set, error);
}

void posix_restart(struct posix *posix) {
    if (intern_count(&posix->paths) != posix->memos.count)
        forget_memos(posix);
    store_restart(&posix->store);
    spool_clear(&posix->successors);
    posix->successors.failure = 0;
    posix->waiting = posix->decided = 0;
}

void posix_set_run(struct posix *posix, const struct run_options *run) {
    posix->store.run = run;
}

uint64_t posix_decided(const struct posix *posix) {
    return posix->decided;
}
