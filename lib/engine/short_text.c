/* The columns of the ending follow those of the text in one array, so one trace finds all the
 * marks. */
#include "engine/short_text.h"

#include "nfa/dead_end.h"
#include "parse/reach.h"
#include "text/place.h"

/* Past this, the prefilter and the lanes have enough text to do better than `run_loops`. */
enum { LOOPS_LIMIT = 1024 };

void short_text_free(struct short_text *text) {
    edge_free(&text->stopped);
    edge_free(&text->out);
}

/* Returns the first byte from `at` on that may take the state elsewhere. */
static inline size_t stay(uint16_t *const *rows, const struct forward forward, size_t at,
                          size_t state) {
    enum { GROUP = 8 };
    while (at + GROUP <= forward.length) {
        for (size_t i = 1; i <= GROUP; i++)
            forward.columns[at + i] = (uint16_t)state;
#pragma GCC unroll 8
        for (size_t i = 0; i < GROUP; i++, at++)
            if (rows[forward.text[at]][state] != state)
                return at;
    }
    while (at < forward.length && rows[forward.text[at]][state] == state)
        forward.columns[++at] = (uint16_t)state;
    return at;
}

/* For a text whose bytes are its letters. A step has to wait for the load of the step before. But
 * most steps in a field lead from a state to itself, and a loop that only checks for that waits for
 * nothing. False if the DFA filled up. */
static bool run_loops(const struct forward forward) {
    struct table *const table = &forward.dfa->table;
    uint16_t *const *rows = table->rows;
    size_t state = forward.columns[0];
    for (size_t at = 0; at < forward.length;) {
        size_t next = rows[forward.text[at]][state];
        if (!next) {
            if (!state || !(next = table_miss(table, (uint16_t)state, forward.text[at])))
                return false;
            rows = table->rows;
        }
        forward.columns[++at] = (uint16_t)next;
        if (next == state)
            at = stay(rows, forward, at, state);
        state = next;
    }
    return state;
}

/* Whether a text is ASCII without CR. The kernels' survey takes longer on a few bytes. */
static bool is_plain(const uint8_t *text, size_t length) {
    typedef int8_t block __attribute__((vector_size(16)));
    block bytes, special = {0};
    uint64_t halves[2] = {0};
    if (length < sizeof bytes) {
        while (length && byte_is_plain(text[length - 1]))
            length--;
        return !length;
    }
    for (size_t at = 0; at < length; at += sizeof bytes) {
        memcpy(&bytes, text + MIN(at, length - sizeof bytes), sizeof bytes);
        special |= (bytes < 0) | (bytes == '\r');
    }
    memcpy(halves, &special, sizeof halves);
    return !(halves[0] | halves[1]);
}

static bool run_forward(struct cache *cache, const struct chunk *chunk) {
    const struct forward forward =
        priority_forward(cache, chunk->text, chunk->length, cache->reached);
    forward.columns[0] = priority_start(cache->priority);
    if (chunk->length > LOOPS_LIMIT || !is_plain(chunk->text, chunk->length))
        return reach_by_priority(cache, &forward, NULL);
    cache->intervals.at[0] = (struct interval){0, chunk->length};
    cache->intervals.count = 1;
    return run_loops(forward);
}

/* Returns the state after the end. The columns of a dropped line end stay unless it is alive. */
static uint16_t try_ending(struct cache *cache, struct ending ending) {
    const struct piece last = {.steps = ending.supplied + 1};
    uint16_t *const columns = cache->reached + ending.length;
    uint16_t states[SUPPLIED_LIMIT + 1], state = columns[0];
    for (size_t step = 0; step < last.steps; step++)
        states[step] = state = table_step(&cache->priority->dfa.table, state,
                                          step < ending.supplied ? piece_supplied(&last, step)
                                                                 : cache->classifier.end_letter);
    for (size_t step = 0; state != STATE_DEAD && step < LENGTH(states); step++)
        columns[step + 1] = step < last.steps ? states[step] : state;
    return state;
}

/* Takes the first way of ending that is accepted, and returns its state. That is most often the
 * text as it is, which needs no list. */
static uint16_t choose_ending(struct short_text *text) {
    struct cache *const cache = text->cache;
    const struct chunk *const chunk = text->chunk;
    uint16_t state = try_ending(cache, text->ending = (struct ending){true, chunk->length, 0});
    if (state != STATE_DEAD)
        return state;
    struct ending endings[ENDING_LIMIT];
    const size_t count =
        list_endings(cache->automaton, chunk->text, chunk->length, !chunk->length,
                     priority_order(cache->priority, cache->reached[chunk->length]), endings);
    for (size_t i = 1; i < count && state == STATE_DEAD; i++)
        state = try_ending(cache, text->ending = endings[i]);
    return state;
}

/* The priority DFA drops threads that the message must list, so the set DFA finds the place. */
static enum build_outcome find_rejection(struct short_text *text, struct reparse_error *error) {
    struct cache *const cache = text->cache;
    const struct chunk *const chunk = text->chunk;
    size_t at = 0;
    if (!(edge_assign(&text->stopped, set_start()) || fail_memory(error)) ||
        !set_dfa_walk(&cache->dfa, chunk->text, chunk->length, &text->stopped, &at, error) ||
        !(edge_assign(&text->out, edge_set(&text->stopped)) || fail_memory(error)))
        return BUILD_FAILED;
    dead_end_confine(
        &cache->stepper, &text->out,
        at < chunk->length
            ? character_at(cache->classifier.spelling, chunk->text + at, chunk->length - at).code
            : '\n');
    text->ending = (struct ending){false, at, 0};
    text->rank = priority_first_within(cache->priority, cache->reached[at], edge_set(&text->out));
    return text->rank == NONE ? BUILD_FULL : BUILT;
}

static bool reserve(struct cache *cache, size_t steps, struct reparse_error *error) {
    return cache_reserve(cache, steps, error) &&
           ((tracer_reserve(&cache->tracer, cache->priority, steps) &&
             vec_reserve(&cache->intervals, 1)) ||
            fail_memory(error));
}

enum build_outcome short_text_read(struct short_text *text, struct reparse_error *error) {
    struct cache *const cache = text->cache;
    const size_t length = text->chunk->length;
    if (length >= text->room) {
        if (!reserve(cache, length + SUPPLIED_LIMIT + 1, error))
            return BUILD_FAILED;
        text->room = length + 1;
    }
    const uint16_t state = run_forward(cache, text->chunk) ? choose_ending(text) : STATE_UNKNOWN;
    if (state == STATE_UNKNOWN)
        return priority_flush(cache->priority, error) ? BUILD_FULL : BUILD_FAILED;
    text->rank = 1;
    return state == STATE_DEAD ? find_rejection(text, error) : BUILT;
}

static size_t last_steps(const struct short_text *text) {
    return text->ending.accepted ? text->ending.supplied + 1 : 0;
}

struct mark_list short_text_marks(const struct short_text *text) {
    struct cache *const cache = text->cache;
    const struct forward forward = priority_forward(
        cache, text->chunk->text, text->ending.length + last_steps(text), cache->reached);
    uint32_t terminal;
    cache->intervals.at[cache->intervals.count - 1].to = forward.length;
    return trace_marks(&cache->tracer, cache->priority, &forward, &cache->intervals, text->rank,
                       &terminal);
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

bool short_text_deliver(const struct short_text *text, const struct sink *sink,
                        struct reparse_error *error) {
    struct cache *const cache = text->cache;
    const struct chunk *const chunk = text->chunk;
    const size_t length = text->ending.length;
    struct task task = {.meter = cache->strategy.run->meter};
    const struct forward body = priority_forward(cache, chunk->text, length, cache->reached);
    const struct forward last =
        priority_forward(cache, chunk->text + length, last_steps(text), cache->reached + length);
    if (length &&
        !deliver(cache, &task, sink, (struct piece){chunk->offset, body.text, .length = length},
                 &body, trace_rank(cache->priority, last.columns, 0, last.length, text->rank),
                 error))
        return false;
    cache->intervals.at[0] = (struct interval){0, last.length};
    cache->intervals.count = 1;
    return !text->ending.accepted ||
           deliver(cache, &task, sink,
                   (struct piece){chunk->offset + length, last.text, .last = true}, &last,
                   text->rank, error);
}

void short_text_reject(const struct short_text *text, struct reparse_error *error) {
    struct cache *const cache = text->cache;
    const struct chunk *const chunk = text->chunk;
    const size_t at = text->ending.length;
    describe_rejection(&cache->stepper, edge_set(&text->stopped), chunk->text + at,
                       chunk->length - at, chunk->offset + at, error);
    place_locate(&(struct place){.offset = chunk->offset}, spelling_for_cuts(cache->automaton),
                 chunk->text, chunk->length, chunk->offset + at, error);
}
