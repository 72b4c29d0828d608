#include "engine/short_text.h"

#include "parse/ending.h"
#include "parse/reach.h"

/* The columns of the last piece: the text's last state, one for each supplied character, and the
 * end. */
struct last_columns {
    uint16_t at[SUPPLIED_LIMIT + 2 + KERNEL_PADDING];
};

static uint16_t run_ending(struct cache *cache, uint16_t state, size_t supplied,
                           uint16_t *columns) {
    const struct piece last = {.steps = supplied + 1};
    columns[0] = state;
    for (size_t step = 0; step <= supplied; step++)
        columns[step + 1] = state = table_step(&cache->priority->dfa.table, state,
                                               step < supplied ? piece_supplied(&last, step)
                                                               : cache->classifier.end_letter);
    return state;
}

/* The first way of ending that is accepted. */
static struct ending choose_ending(struct cache *cache, const struct forward *forward,
                                   uint16_t *columns) {
    struct ending endings[ENDING_LIMIT];
    const size_t count =
        list_endings(cache->automaton, forward->text, forward->length, !forward->length,
                     priority_order(cache->priority, forward->columns[forward->length]), endings);
    for (size_t i = 0; i < count; i++) {
        const uint16_t state =
            run_ending(cache, forward->columns[endings[i].length], endings[i].supplied, columns);
        if (state != STATE_DEAD)
            return (struct ending){state != STATE_UNKNOWN, endings[i].length, endings[i].supplied};
    }
    return (struct ending){0};
}

static bool deliver(struct cache *cache, struct task *task, const struct sink *sink,
                    struct piece piece, const struct forward *forward, uint32_t rank,
                    struct reparse_error *error) {
    const uint16_t last = forward->columns[forward->length];
    task_phase(task, PHASE_PICK);
    const struct mark_list marks = trace_marks(&cache->tracer, cache->priority, forward,
                                               &cache->intervals, rank, &piece.terminal);
    *sink->terminal = priority_terminal(cache->priority, last, rank);
    piece.steps = forward->length;
    piece.in = (struct set){&piece.terminal, 1,
                            priority_order(cache->priority, forward->columns[0]).context};
    piece.out = (struct set){sink->terminal, 1, priority_order(cache->priority, last).context};
    piece.narrowed = true;
    piece.marks = &marks;
    const bool taken = sink->take(sink->self, task, &piece, error);
    task_phase(task, PHASE_PICK);
    return taken;
}

enum build_outcome parse_short_text(struct cache *cache, const struct chunk *chunk,
                                    const struct sink *sink, struct reparse_error *error) {
    struct task task = {.meter = cache->strategy.run->meter};
    struct last_columns last = {{0}};
    if (!cache_reserve(cache, chunk->length, error) ||
        !(tracer_reserve(&cache->tracer, cache->priority, chunk->length + SUPPLIED_LIMIT + 1) ||
          fail_memory(error)))
        return BUILD_FAILED;
    struct forward forward = priority_forward(cache, chunk->text, chunk->length, cache->reached);
    task_phase(&task, PHASE_REACH);
    forward.columns[0] = priority_start(cache->priority);
    const struct ending ending = reach_by_priority(cache, &forward, NULL)
                                     ? choose_ending(cache, &forward, last.at)
                                     : (struct ending){0};
    if (!ending.accepted)
        return BUILD_FULL;
    strategy_took(&cache->strategy, PATH_SHORT_TEXT, chunk->length);
    strategy_took(&cache->strategy, PATH_PRIORITY, chunk->length);
    forward.length = ending.length;
    if (ending.length &&
        !deliver(cache, &task, sink,
                 (struct piece){chunk->offset, chunk->text, .length = ending.length}, &forward,
                 trace_rank(cache->priority, last.at, 0, ending.supplied + 1, 1), error))
        return BUILD_FAILED;
    forward = priority_forward(cache, chunk->text + ending.length, ending.supplied + 1, last.at);
    cache->intervals.at[0] = (struct interval){0, forward.length};
    cache->intervals.count = 1;
    return deliver(cache, &task, sink,
                   (struct piece){chunk->offset + ending.length, forward.text, .last = true},
                   &forward, 1, error)
               ? BUILT
               : BUILD_FAILED;
}
