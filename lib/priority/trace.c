/* A block of columns is traced in one of two ways. Either a vector scan lists its marked steps, and
 * each is visited. Or, where many of those belong to threads that die, it lists only the steps that
 * end an occurrence, and the trace visits every step from there back to the idle terminal. */
#include "priority/trace.h"

#include <string.h>

enum { BLOCK = 16 << 10, FEW_STEPS = 48, NEAR_BITS = 64, FAR_STEPS = 2 };

/* Under --lines, a skipped line end closes one line and opens the next. */
bool tracer_reserve(struct tracer *tracer, const struct priority_dfa *dfa, size_t length) {
    const size_t room =
        (dfa->stepper->automaton->settings.framing == FRAMING_LINES ? 2 : 1) * length + 2;
    return vec_reserve(&tracer->steps, room) && vec_reserve(&tracer->entries, room) &&
           vec_reserve(&tracer->indexes, MIN(length, BLOCK) + KERNEL_PADDING);
}

void tracer_free(struct tracer *tracer) {
    free(tracer->steps.at);
    free(tracer->indexes.at);
    free(tracer->entries.at);
}

/* The list grows from its end. One entry before it is written whether or not it has marks. */
struct trace {
    const uint8_t *links;
    const uint32_t *starts;
    const uint64_t *near_ranks;
    const uint16_t *columns; /* by the step that leads to each */
    uint32_t *steps;
    uint16_t *entries;
    size_t first;
    size_t rank; /* times the size of a link, which is also the size of a byte in bits */
};

_Static_assert(sizeof(struct link) == 8, "one number finds both a link and its near rank");

static inline const struct link *link_at(const struct trace *trace, size_t state) {
    return (const void *)(trace->links + trace->starts[state] + trace->rank);
}

static inline void note(struct trace *trace, size_t step, uint32_t action) {
    trace->steps[trace->first - 1] = (uint32_t)step;
    trace->entries[trace->first - 1] = (uint16_t)action;
    trace->first -= action != 0;
}

static inline void visit(struct trace *trace, size_t step) {
    const struct link link = *link_at(trace, trace->columns[step]);
    note(trace, step, link.action);
    trace->rank = link.rank * sizeof link;
}

/* Goes on for as long as the ranks are near ones, and returns how many steps are left. */
__attribute__((noinline)) static size_t visit_near(struct trace *trace, size_t from,
                                                   const uint32_t *indexes, size_t count) {
    struct trace own = *trace;
#pragma GCC unroll 2
    for (; count; count--) {
        const size_t step = from + indexes[count - 1], state = own.columns[step];
        const size_t rank = own.near_ranks[state] >> own.rank & (UINT8_MAX - NEAR_HAS_MARKS);
        if (rank >= NEAR_BITS)
            break;
        note(&own, step, link_at(&own, state)->action);
        own.rank = rank;
    }
    *trace = own;
    return count;
}

/* The same for as long as the links have no marks either, which leaves nothing to write. */
__attribute__((noinline)) static size_t pass_unmarked(struct trace *trace, size_t from,
                                                      const uint32_t *indexes, size_t count) {
    const uint16_t *const columns = trace->columns + from;
    const uint64_t *const near_ranks = trace->near_ranks;
    uint64_t rank = trace->rank;
#pragma GCC unroll 4
    for (; count; count--) {
        const uint64_t next = near_ranks[columns[indexes[count - 1]]] >> rank % NEAR_BITS;
        if (next & (UINT8_MAX - (NEAR_BITS - sizeof(struct link))))
            break;
        rank = next;
    }
    trace->rank = rank % NEAR_BITS;
    return count;
}

/* For a pattern that is ambiguous in nodes that are not tracked. */
static void visit_few_marks(struct trace *trace, size_t from, const uint32_t *indexes,
                            size_t count) {
    while (count &&
           (trace->rank >= NEAR_BITS || (count = pass_unmarked(trace, from, indexes, count))))
        visit(trace, from + indexes[--count]);
}

static void visit_marked(struct trace *trace, size_t from, const uint32_t *indexes, size_t count) {
    while (count &&
           (trace->rank >= NEAR_BITS || (count = visit_near(trace, from, indexes, count)))) {
        struct trace own = *trace;
        for (const size_t stop = count - MIN(count, FAR_STEPS);
             count > stop || (count && own.rank >= NEAR_BITS);)
            visit(&own, from + indexes[--count]);
        *trace = own;
    }
}

/* Returns how many steps it visited. */
static size_t visit_occurrences(struct trace *trace, size_t from, size_t to,
                                const uint32_t *endings, size_t count) {
    struct trace own = *trace;
    size_t visited = 0;
    for (size_t at = to;; at = from + endings[--count] + 1) {
        visited += at;
        if (at < to || own.rank || (count && from + endings[count - 1] + 1 == to))
            do
                visit(&own, --at);
            while (own.rank && at > from);
        visited -= at;
        while (count && from + endings[count - 1] >= at)
            count--;
        if (!count)
            break;
    }
    *trace = own;
    return visited;
}

static void trace_block(struct tracer *tracer, const struct strategy *strategy, struct trace *trace,
                        size_t from, size_t to) {
    const size_t length = to - from;
    if (length <= FEW_STEPS) {
        while (to > from)
            visit(trace, --to);
        return;
    }
    const bool sparse = length > BLOCK / 4 && tracer->has_idle &&
                        strategy_allows(strategy, PATH_SPARSE_TRACE) &&
                        strategy_sparse_trace_pays(tracer->marked, BLOCK / 32, 0) &&
                        backoff_is_over(&tracer->backoff, length);
    const size_t count = strategy->run->kernels->find_flagged(trace->columns + from, length,
                                                              sparse ? FLAGS_BOTH : FLAGS_FIRST,
                                                              tracer->indexes.at, SIZE_MAX);
    if (!sparse) {
        const size_t first = trace->first;
        strategy_took(strategy, PATH_SPARSE_TRACE, tracer->has_few_marks ? length : 0);
        (tracer->has_few_marks ? visit_few_marks : visit_marked)(trace, from, tracer->indexes.at,
                                                                 count);
        tracer->has_few_marks = strategy_has_few_marks(strategy, count, first - trace->first);
        tracer->marked = length > BLOCK / 4 ? count * BLOCK / length : tracer->marked;
        return;
    }
    const size_t visited = visit_occurrences(trace, from, to, tracer->indexes.at, count);
    backoff_record(&tracer->backoff,
                   strategy_sparse_trace_pays(tracer->marked * length / BLOCK, visited, count));
    strategy_took(strategy, PATH_SPARSE_TRACE, length);
}

static void add_entry(struct trace *trace, size_t step, uint32_t action) {
    trace->steps[--trace->first] = (uint32_t)step;
    trace->entries[trace->first] = (uint16_t)action;
}

/* The lines that the prefilter has passed over are skipped ones. */
static void list_line_ends(struct trace *trace, const struct priority_dfa *dfa,
                           const struct forward *forward, size_t from, size_t to) {
    const uint8_t *const text = forward->text;
    for (const uint8_t *end; (end = memrchr(text + from, '\n', to - from));) {
        to = (size_t)(end - text);
        add_entry(trace, to + 1, dfa->skip_opens);
        to -= to > from && text[to - 1] == '\r' && forward->classifier->spelling.crlf;
        add_entry(trace, to, dfa->skip_closes);
    }
}

static uint32_t action_after(const struct priority_dfa *dfa, uint32_t terminal) {
    return dfa->afters[terminal] - 1;
}

struct mark_list trace_marks(struct tracer *tracer, const struct priority_dfa *dfa,
                             const struct forward *forward, const interval_vec *intervals,
                             uint32_t rank, uint32_t *terminal) {
    const size_t end = MIN(tracer->steps.room, tracer->entries.room);
    struct trace trace = {(const uint8_t *)dfa->links.words.at,
                          dfa->link_starts.at,
                          dfa->near_ranks.at,
                          forward->columns + 1,
                          tracer->steps.at,
                          tracer->entries.at,
                          end,
                          rank * sizeof(struct link)};
    tracer->has_idle = dfa->idle != NONE;
    add_entry(&trace, forward->length,
              action_after(dfa, priority_terminal(dfa, forward->columns[forward->length], rank)));
    for (size_t i = intervals->count; i-- > 0;) {
        const size_t from = intervals->at[i].from;
        if (from > forward->length)
            continue;
        for (size_t to = MIN(intervals->at[i].to, forward->length); to > from;
             to -= MIN(to - from, BLOCK))
            trace_block(tracer, dfa->dfa.strategy, &trace, to - MIN(to - from, BLOCK), to);
        if (i && dfa->skip_opens)
            list_line_ends(&trace, dfa, forward, intervals->at[i - 1].to, from);
    }
    *terminal =
        priority_terminal(dfa, forward->columns[0], (uint32_t)(trace.rank / sizeof(struct link)));
    return actions_list(&dfa->actions, end - trace.first, trace.steps + trace.first,
                        trace.entries + trace.first,
                        dfa->actions.places.at[action_after(dfa, *terminal)].count);
}

uint32_t trace_rank(const struct priority_dfa *dfa, const uint16_t *columns, size_t from, size_t to,
                    uint32_t rank) {
    for (; to > from; to--)
        if (columns[to] & FLAGS_FIRST)
            rank = priority_links(dfa, columns[to])[rank].rank;
    return rank;
}

/* Four ids are looked at together. */
static size_t previous_marked(const uint16_t *columns, size_t at, size_t stop) {
    for (uint64_t four; at >= stop + 4 && (memcpy(&four, columns + at - 3, sizeof four),
                                           !(four & 0x0001000100010001));)
        at -= 4;
    while (at > stop && !(columns[at] & FLAGS_FIRST))
        at--;
    return at;
}

bool trace_all(struct runs *runs, const struct priority_dfa *dfa, const uint16_t *columns,
               size_t *at, size_t stop) {
    const struct set order = priority_order(dfa, columns[*at]);
    if (!runs_start(runs, order.count, dfa->stepper->automaton->terminals.count + 1))
        return false;
    for (uint32_t i = 0; i < order.count; i++)
        runs->states.at[i] = priority_rank(dfa, order, i);
    while (runs->states.count > 1 && (*at = previous_marked(columns, *at, stop)) > stop) {
        const struct link *const links = priority_links(dfa, columns[(*at)--]);
        for (size_t i = 0; i < runs->states.count; i++)
            runs->states.at[i] = links[runs->states.at[i]].rank;
        runs_merge(runs);
    }
    return true;
}
