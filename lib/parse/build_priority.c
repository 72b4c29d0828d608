/* Builds the greedy tree of a piece by the priority DFA. The tree starts at the terminal where it
 * left the piece before, and ends at the first thread that is in the piece's own edge. If the first
 * edge has several terminals, the pass starts from a guess, and only its repair waits for the piece
 * before. */
#include "parse/build.h"

#include "parse/reach.h"

static enum build_outcome run_forward(struct cache *cache, const struct forward *forward,
                                      struct set in, struct reparse_error *error) {
    for (bool retry = true; retry;) {
        forward->columns[0] =
            in.count == 1 ? priority_state(cache->priority, in) : priority_guess(cache->priority);
        if (reach_by_priority(cache, forward, NULL))
            return BUILT;
        if (!priority_overflowed(cache, &retry, error))
            return BUILD_FAILED;
    }
    return BUILD_FULL;
}

enum build_outcome build_by_priority(struct cache *cache, struct task *task,
                                     const struct sink *sink, struct piece piece, uint16_t *columns,
                                     struct reparse_error *error) {
    struct priority_dfa *const dfa = cache->priority;
    const struct forward forward =
        priority_forward(cache, piece.text, piece.length, columns ? columns : cache->reached);
    const enum build_outcome outcome =
        columns ? BUILT : run_forward(cache, &forward, piece.in, error);
    size_t met;
    if (outcome != BUILT)
        return outcome;
    task_phase(task, PHASE_PICK);
    if (!(tracer_reserve(&cache->tracer, dfa, piece.length) || fail_memory(error)) ||
        !task_enter(task, STAGE_PICK))
        return BUILD_FAILED;
    if (piece.in.count > 1) {
        forward.columns[0] = priority_state(dfa, (struct set){sink->terminal, 1, piece.in.context});
        if (!prefilter_repair(cache->priority_prefilter, &forward, 0, &cache->intervals, &met))
            return priority_flush(dfa, error) ? BUILD_FULL : BUILD_FAILED;
    }
    const uint32_t rank = priority_first_within(dfa, forward.columns[piece.length], piece.out);
    if (rank == NONE)
        return BUILD_FULL; /* the columns will tell what is wrong */
    *sink->terminal = priority_terminal(dfa, forward.columns[piece.length], rank);
    task_leave(task, STAGE_PICK);
    const struct mark_list marks =
        trace_marks(&cache->tracer, dfa, &forward, &cache->intervals, rank, &piece.terminal);
    strategy_took(&cache->strategy, PATH_PRIORITY, piece.length);
    piece.marks = &marks;
    return sink->take(sink->self, task, &piece, error) ? BUILT : BUILD_FAILED;
}
