/* Joins a chunk by the priority DFA. Where all threads trace back to one, the greedy tree is
 * certain, and the edge there is that one terminal. Text that stays undecided goes to the backlog,
 * with each thread's source in place of a relation, and the joiner keeps the order of the threads.
 */
#include "parse/join_methods.h"

#include "parse/reach.h"

static uint16_t true_state(const struct joining *joining) {
    const struct joiner *const joiner = joining->joiner;
    struct set order = edge_set(&joiner->backlog.edge);
    order.at = joiner->order.count ? joiner->order.at : order.at;
    return priority_state(joining->worker->cache->priority, order);
}

static struct set thread_at(const struct priority_dfa *dfa, uint16_t state, uint32_t rank) {
    const struct set order = priority_order(dfa, state);
    return (struct set){order.at + (rank ? rank - 1 : order.count - 1), 1, order.context};
}

/* The backlog's own edge is then one terminal. Between intervals, every thread is the idle one. */
static bool resolve_earlier(const struct joining *joining, const uint16_t *columns, size_t at,
                            uint32_t rank) {
    const struct cache *const cache = joining->worker->cache;
    const bool gaps = cache->intervals.count > 1;
    const uint32_t first = trace_rank(cache->priority, columns, 0,
                                      gaps ? cache->intervals.at[0].to : at, gaps ? 0 : rank);
    return backlog_resolve(&joining->joiner->backlog, thread_at(cache->priority, columns[0], first),
                           joining->error);
}

/* Leaves the text between two columns waiting. The cache's runs go from the later one to the
 * earlier. */
static bool postpone(struct joining *joining, const uint16_t *columns, size_t from, size_t to) {
    struct joiner *const joiner = joining->joiner;
    struct cache *const cache = joining->worker->cache;
    const struct set order = priority_order(cache->priority, columns[to]);
    const struct set entries = {cache->runs.entries.at, (uint32_t)cache->runs.states.count, 0};
    u32_vec *const pairs = &joining->worker->relations;
    pairs->count = joiner->order.count = 0;
    for (uint32_t i = 0; i < order.count; i++) {
        const uint32_t source =
            cache->runs.states.at[set_find(entries, runs_entry(&cache->runs, i))];
        if (!set_pack(pairs, (struct set){order.at + i, 1, order.context}) ||
            !set_pack(pairs, thread_at(cache->priority, columns[from], source)) ||
            !vec_push(&joiner->order, order.at[i]))
            return fail_memory(joining->error);
    }
    return backlog_add_pairs(&joiner->backlog, pairs, to - from, joining->error) &&
           leave_waiting(joining, to - from) &&
           backlog_settle(&joiner->backlog, is_standstill(&joining->worker->chunk), joining->error);
}

/* Dead ends come last in the greedy order too. A slice is not the end of the text, and its columns
 * do not last. */
static bool decide(struct joining *joining, const struct forward *forward, bool slice) {
    struct joiner *const joiner = joining->joiner;
    struct cache *const cache = joining->worker->cache;
    const bool ends = forward->length == joining->length;
    const size_t end =
        forward->length - (ends ? ending_in_doubt(cache->automaton, forward, &cache->stepper) : 0);
    size_t at = end;
    if ((joining->dead =
             is_dead(cache->automaton, priority_order(cache->priority, forward->columns[end]))))
        return true;
    if (!trace_all(&cache->runs, cache->priority, forward->columns, &at,
                   cache->intervals.at[cache->intervals.count - 1].from))
        return fail_memory(joining->error);
    joining->report.apart = cache->runs.states.count > 1 && end > tail_limit(joiner->run);
    if (cache->runs.states.count > 1)
        return !end || postpone(joining, forward->columns, 0, end);
    const uint32_t rank = cache->runs.states.at[0];
    const struct set out = thread_at(cache->priority, forward->columns[at], rank);
    if (joiner->backlog.resolved < joiner->backlog.count &&
        !resolve_earlier(joining, forward->columns, at, rank))
        return false;
    joiner->order.count = 0;
    if (at && !(slice ? close_backlog(joining, at, out)
                      : hand_over(joining, at, out, (struct made_pass){forward->columns, true})))
        return false;
    return at == end || (ends && joining->length <= tail_limit(joiner->run)) ||
           postpone(joining, forward->columns, at, end);
}

/* For a text with more states than the DFA holds. A slice takes half of it, so that building the
 * slice will fit. It is empty if not even one character does. */
static bool run_slice(struct joining *joining, struct forward *forward) {
    struct cache *const cache = joining->worker->cache;
    size_t at = 0;
    if (!priority_flush(cache->priority, joining->error))
        return false;
    cache->overflowed = false;
    *forward = priority_forward(cache, joining->text, joining->length, cache->reached);
    forward->columns[0] = true_state(joining);
    /* Its last few bytes may be in doubt, so they stay with those before them. */
    for (size_t next = 0; next < forward->length &&
                          (lazy_dfa_load(forward->dfa) < HALF_FULL || !next ||
                           forward->length - next <= CHUNK_SLACK) &&
                          forward_character(forward, &next);)
        at = next;
    forward->length = at;
    cache->intervals.count = 0;
    return vec_push(&cache->intervals, (struct interval){0, at}) || fail_memory(joining->error);
}

bool join_by_priority(struct joining *joining) {
    struct cache *const cache = joining->worker->cache;
    struct forward forward =
        priority_forward(cache, joining->text, joining->length, joining_columns(joining));
    if (joining->worker->guessed) {
        forward.columns[0] = true_state(joining);
        if ((joining->joined = joining_repair(joining, cache->priority_prefilter, &forward)))
            return decide(joining, &forward, false);
    }
    while (!joining->joined && !joining->dead) {
        if (!run_slice(joining, &forward))
            return false;
        if (!forward.length)
            return true;
        joining->joined = forward.length == joining->length;
        cache->slicing &= forward.length < joining->worker->chunk.length;
        if (!decide(joining, &forward, true))
            return false;
    }
    return joining->joined = true;
}
