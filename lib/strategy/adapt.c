/* The choices that are made while a run goes on. */
#include "strategy/strategy.h"

#ifndef PREFILTER_MINIMUM /* a test build lowers it */
#define PREFILTER_MINIMUM (16 << 10)
#endif

bool backoff_record(struct backoff *backoff, bool paid) {
    enum { SHORTEST = 256 << 10, LONGEST = 128 << 20 };
    backoff->length = paid ? backoff->length / 8 : MIN(MAX(8 * backoff->length, SHORTEST), LONGEST);
    backoff->left = paid ? 0 : backoff->length;
    return paid;
}

/* A shorter text would not repay filling the table. */
bool strategy_takes_pairs(const struct strategy *strategy, size_t length) {
    return strategy_allows(strategy, PATH_PAIRS) && length >= 8 << 10;
}

/* Choosing the literal takes as long as running over some thousands of bytes. */
bool strategy_takes_prefilter(const struct strategy *strategy, uint64_t seen, size_t length) {
    return strategy_allows(strategy, PATH_PREFILTER) && seen >= PREFILTER_MINIMUM &&
           length >= MIN(PREFILTER_MINIMUM, 256);
}

/* Sets are fewer than orders, and if they do not fit either, a small automaton can step on bits.
 * But only the order allows dominated threads to be dropped. */
bool strategy_leaves_priority(const struct strategy *strategy, const struct automaton *automaton) {
    return !strategy_allows(strategy, PATH_DOMINANCE) &&
           automaton->terminals.count <= BIT_NFA_TERMINALS;
}

/* A guess that never settles is repaired inside the ordered stage. The paper's reach phase avoids
 * that, but costs more than the repair unless there are many threads. Nor does it help where the
 * idle terminal is a second reading of all text, since the pick would then be as unsettled. */
enum join_method strategy_next_join(const struct strategy *strategy,
                                    const struct automaton *automaton, struct join_report report) {
    enum { MANY_JOBS = 4 };
    const bool priority = report.ordered && strategy_allows(strategy, PATH_PRIORITY);
    const bool needs_order = priority && has_idle_terminal(automaton);
    if (!strategy_allows(strategy, PATH_GUESS) ||
        (!needs_order && (report.apart || (report.unsettled && strategy->run->jobs >= MANY_JOBS))))
        return JOIN_RELATIONS;
    return priority ? JOIN_PRIORITY : JOIN_GUESS;
}

size_t strategy_sparse_merge_limit(const struct strategy *strategy, size_t length) {
    enum { LANE_STEPS = 5 }; /* lanes take so many in the time of one visit */
    return strategy_allows(strategy, PATH_SPARSE_MERGE) ? length / LANE_STEPS : 0;
}

/* Each occurrence ends a loop at a place that the processor cannot foresee. */
bool strategy_sparse_trace_pays(size_t marked, size_t visited, size_t occurrences) {
    enum { OCCURRENCE_COST = 6 };
    return visited + OCCURRENCE_COST * occurrences < marked;
}

bool strategy_has_few_marks(const struct strategy *strategy, size_t visited, size_t with_marks) {
    enum { MARK_COST = 32 };
    return strategy_allows(strategy, PATH_SPARSE_TRACE) && MARK_COST * with_marks < visited;
}
