/* Builds the graph of symbols by unrolling. A symbol is a vertex together with how often the
 * segment has met each vertex that it may yet meet again. Off the loops that can be empty there are
 * no such vertices, and the result is the paper's follower relation. */
#include "segment/segments.h"

#include "base/intern.h"
#include "nfa/loops.h"

/* What the graph may cost beyond a multiple of the automaton's own size. */
enum { SPARE_SYMBOLS = 1 << 20, SPARE_WORDS = 16 << 20, SPARE_STEPS = 96 << 20 };

struct unrolling {
    const struct automaton *automaton;
    bool masked;
    struct segments draft; /* in order of discovery, dead ends included */
    struct interned keys;  /* of each symbol: its vertex, then pairs of a vertex and its count */
    uint32_t *parts;       /* see loops_find */
    uint32_t *counts;      /* of each vertex, in the symbol being expanded */
    uint32_t *seen, stamp;
    uint32_t *stack;
    size_t depth;
    u32_vec next, key;
    uint64_t steps;
};

bool segments_keep(const struct automaton *automaton, uint32_t index, bool masked) {
    const struct vertex *const vertex = &automaton->vertices.at[index];
    if (vertex->kind != VERTEX_OPEN && vertex->kind != VERTEX_CLOSE)
        return vertex->kind <= VERTEX_TERMINAL;
    return !masked || vertex->node == 0 || vertex->node >= automaton->syntax.nodes.count ||
           automaton_shows(automaton, vertex->node);
}

bool segments_spell(const struct automaton *automaton, uint32_t index) {
    const struct vertex *const at = &automaton->vertices.at[index];
    if (at->kind == VERTEX_TERMINAL)
        return at->terminal != TERMINAL_START;
    return at->kind < VERTEX_TERMINAL && at->node && at->node < automaton->syntax.nodes.count;
}

/* The preferred successor ends on top. */
static void push_successors(struct unrolling *work, uint32_t from) {
    const struct vertex *const vertex = &work->automaton->vertices.at[from];
    const uint32_t order[] = {vertex_fallback(vertex), vertex_preferred(vertex)};
    for (size_t i = 0; i < LENGTH(order); i++)
        if (order[i] != NONE)
            work->stack[work->depth++] = order[i];
}

static void search_from(struct unrolling *work, uint32_t vertex) {
    work->stamp++;
    work->depth = 0;
    push_successors(work, vertex);
}

/* The search's next vertex, depth first, or NONE. */
static uint32_t search_next(struct unrolling *work) {
    while (work->depth) {
        const uint32_t vertex = work->stack[--work->depth];
        work->steps++;
        if (work->seen[vertex] != work->stamp) {
            work->seen[vertex] = work->stamp;
            return vertex;
        }
    }
    return NONE;
}

/* Fills `next` with the vertices that can be spelled directly after this one. */
static bool find_next(struct unrolling *work, uint32_t from) {
    work->next.count = 0;
    search_from(work, from);
    for (uint32_t vertex; (vertex = search_next(work)) != NONE;)
        if (!segments_keep(work->automaton, vertex, work->masked))
            push_successors(work, vertex);
        else if (!vec_push(&work->next, vertex))
            return false;
    return true;
}

static bool is_spent(const struct unrolling *work, uint32_t vertex) {
    return work->counts[vertex] >= work->automaton->settings.empty_loops;
}

/* The symbol for a step to this vertex, or NONE if memory ran out. Counts behind a spent vertex
 * can never matter again; leaving them out keeps (a*b*c*)* from having a symbol for each path. */
static uint32_t symbol_at(struct unrolling *work, uint32_t to) {
    work->key.count = 0;
    bool ok = vec_push(&work->key, to);
    work->counts[to]++;
    search_from(work, to);
    for (uint32_t vertex; ok && (vertex = search_next(work)) != NONE;) {
        if (work->parts[vertex] != work->parts[to])
            continue;
        if (work->counts[vertex])
            ok = vec_push(&work->key, vertex) && vec_push(&work->key, work->counts[vertex]);
        if (!is_spent(work, vertex))
            push_successors(work, vertex);
    }
    work->counts[to]--;
    return ok ? intern(&work->keys, work->key.at, work->key.count) : NONE;
}

static void set_counts(struct unrolling *work, uint32_t symbol, bool on) {
    const uint32_t *const key = intern_words(&work->keys, symbol);
    for (uint32_t i = 1; i < intern_length(&work->keys, symbol); i += 2)
        work->counts[key[i]] = on ? key[i + 1] : 0;
}

static bool over_budget(const struct unrolling *work) {
    const size_t size = work->automaton->vertices.count;
    return intern_count(&work->keys) > size + SPARE_SYMBOLS ||
           work->keys.words.count + work->draft.followers.count > 4 * size + SPARE_WORDS ||
           work->steps > 8 * size + SPARE_STEPS;
}

static bool expand(struct unrolling *work, uint32_t number) {
    u32_vec *const followers = &work->draft.followers;
    struct symbol symbol = {intern_words(&work->keys, number)[0], (uint32_t)followers->count, 0};
    bool ok = find_next(work, symbol.vertex);
    set_counts(work, number, true);
    for (size_t i = 0; ok && i < work->next.count && !over_budget(work); i++) {
        const uint32_t to = work->next.at[i];
        const struct vertex *const vertex = &work->automaton->vertices.at[to];
        if (is_spent(work, to))
            continue;
        const uint32_t follower =
            vertex->kind == VERTEX_TERMINAL ? vertex->terminal : symbol_at(work, to);
        ok = follower != NONE && vec_push(followers, follower);
        symbol.count++;
    }
    set_counts(work, number, false);
    return ok && vec_push(&work->draft.symbols, symbol);
}

static bool unroll(struct unrolling *work, struct reparse_error *error) {
    const struct automaton *const automaton = work->automaton;
    for (size_t t = 0; t < automaton->terminals.count; t++)
        if (intern(&work->keys, &automaton->terminals.at[t].vertex, 1) == NONE)
            return fail_memory(error);
    for (uint32_t symbol = 0; symbol < intern_count(&work->keys); symbol++) {
        if (!expand(work, symbol))
            return fail_memory(error);
        if (over_budget(work))
            return fail(error, REPARSE_LIMIT,
                        "the pattern's segments are too intricate to trace; rewrite repetitions "
                        "whose body can be empty, lower --empty-loops, or drop --tree and --mask");
    }
    return true;
}

bool segments_build(struct segments *segments, const struct automaton *automaton, bool masked,
                    struct reparse_error *error) {
    const size_t size = automaton->vertices.count;
    struct unrolling work = {.automaton = automaton,
                             .masked = masked,
                             .parts = loops_find(automaton, NULL),
                             .counts = calloc(size, sizeof(uint32_t)),
                             .seen = calloc(size, sizeof(uint32_t)),
                             .stack = calloc(size + 4, sizeof(uint32_t))};
    const bool ok = work.parts && work.counts && work.seen && work.stack ? unroll(&work, error)
                                                                         : fail_memory(error);
    *segments = work.draft;
    intern_free(&work.keys);
    free(work.parts);
    free(work.counts);
    free(work.seen);
    free(work.stack);
    free(work.next.at);
    free(work.key.at);
    return ok &&
           (segments_trim(segments, (uint32_t)automaton->terminals.count) || fail_memory(error));
}

void segments_free(struct segments *segments) {
    free(segments->symbols.at);
    free(segments->followers.at);
    *segments = (struct segments){0};
}
