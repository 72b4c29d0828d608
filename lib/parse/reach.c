#include "parse/reach.h"

enum { KEPT_LIMIT = 256 };

static uint16_t idle_state(struct cache *cache) {
    const uint32_t idle = automaton_idle(cache->automaton);
    const bool searches =
        cache->automaton->settings.framing == FRAMING_SEARCH && has_idle_terminal(cache->automaton);
    return searches ? set_dfa_id(&cache->dfa, (struct set){&idle, 1, 0}, false) : STATE_ANY;
}

/* Any terminal could be alive where a lane starts, but all of a long list of words are slow to go
 * on from. */
bool reach_forward(struct cache *cache, const struct forward *forward, const struct survey *survey,
                   bool may_skip) {
    const uint16_t idle = idle_state(cache);
    return idle &&
           prefilter_pass(may_skip ? cache->prefilter : NULL, forward, survey, idle,
                          cache->automaton->has_wide_unions ? idle : STATE_ANY, &cache->intervals);
}

static bool has_one_context(const struct alphabet *alphabet) {
    for (uint32_t class = 0; class < alphabet->class_count; class ++)
        if (alphabet->contexts[class])
            return false;
    return true;
}

bool may_skip_for(const struct cache *cache, const struct sink *sink, const uint8_t *text,
                  size_t length) {
    return !sink || sink->detail != DETAIL_COLUMNS ||
           (cache->prefilter && has_one_context(&cache->automaton->alphabet) &&
            bytes_are_characters(cache->classifier.spelling,
                                 cache->strategy.run->kernels->survey(text, length)));
}

void fill_gaps(struct cache *cache, uint16_t *columns, size_t length) {
    for (size_t i = 1; i < cache->intervals.count && cache->intervals.at[i].from <= length; i++) {
        const size_t from = cache->intervals.at[i - 1].to + 1, to = cache->intervals.at[i].from;
        const uint16_t idle = columns[to];
        size_t at = from;
        if (to - from > KERNEL_PADDING) { /* the kernel stores more than it is asked to */
            at = to - KERNEL_PADDING;
            cache->strategy.run->kernels->fill(columns + from, at - from, idle);
        }
        while (at < to)
            columns[at++] = idle;
    }
}

bool reach_by_priority(struct cache *cache, const struct forward *forward,
                       const struct survey *survey) {
    if (cache->overflowed)
        return false;
    const uint16_t guess = priority_guess(cache->priority);
    cache->load_before = lazy_dfa_load(forward->dfa);
    cache->overflowed = !guess || !prefilter_pass(cache->priority_prefilter, forward, survey, guess,
                                                  guess, &cache->intervals);
    return !cache->overflowed;
}

bool priority_is_due(struct cache *cache, size_t length) {
    return cache->priority && !bit_steps_room(cache->bits) &&
           backoff_is_over(&cache->priority_backoff, length);
}

bool priority_overflowed(struct cache *cache, bool *retry, struct reparse_error *error) {
    cache->overflowed = false;
    *retry = cache->load_before > HALF_FULL / 2;
    if (!*retry && strategy_leaves_priority(&cache->strategy, cache->automaton))
        backoff_record(&cache->priority_backoff, false);
    else
        cache->slicing = !*retry;
    return priority_flush(cache->priority, error);
}

size_t related_share(const struct cache *cache, const uint8_t *text, size_t length) {
    const size_t kept = MIN(tail_limit(cache->strategy.run) / 4, KEPT_LIMIT);
    return length > kept
               ? character_start(spelling_for_cuts(cache->automaton), text, length, length - kept)
               : 0;
}

bool relate_chunk(struct parse_worker *worker, struct reparse_error *error) {
    struct cache *const cache = worker->cache;
    worker->method = JOIN_RELATIONS;
    worker->related = related_share(cache, worker->chunk.text, worker->chunk.length);
    return reach_text(cache, worker->chunk.text, worker->related, SIZE_MAX,
                      tail_limit(cache->strategy.run), &worker->relations, &worker->converged,
                      error);
}

static uint16_t *chunk_columns(const struct cache *cache) {
    return cache->reached + tail_room(cache->strategy.run);
}

/* If the states do not fit and the strategy keeps to this DFA, the join takes the chunk in slices.
 */
static bool guess_by_priority(struct parse_worker *worker, const struct survey *survey,
                              struct reparse_error *error) {
    struct cache *const cache = worker->cache;
    const struct forward forward =
        priority_forward(cache, worker->chunk.text, worker->chunk.length, chunk_columns(cache));
    for (bool retry = !cache->slicing; retry;) {
        forward.columns[0] = priority_guess(cache->priority);
        if ((worker->guessed = reach_by_priority(cache, &forward, survey)))
            return true;
        if (!priority_overflowed(cache, &retry, error))
            return false;
    }
    worker->method = cache->priority_backoff.left ? JOIN_GUESS : JOIN_PRIORITY;
    return true;
}

static bool guess_by_sets(struct parse_worker *worker, const struct survey *survey,
                          const struct sink *sink, struct reparse_error *error) {
    struct cache *const cache = worker->cache;
    const struct forward forward =
        set_forward(cache, worker->chunk.text, worker->chunk.length, chunk_columns(cache));
    const bool only_edges =
        !sink || sink->detail == DETAIL_EDGES ||
        (sink->long_piece && forward.length > sink->long_piece + sink->long_piece / 2);
    const bool may_skip = only_edges || may_skip_for(cache, sink, forward.text, forward.length);
    if (only_edges && !bit_steps_room(cache->bits) && reach_window(cache, &forward))
        return worker->guessed = worker->windowed = true;
    while (!bit_steps_room(cache->bits)) {
        const bool had_room = lazy_dfa_load(forward.dfa) <= HALF_FULL;
        forward.columns[0] = idle_state(cache);
        if ((worker->guessed = reach_forward(cache, &forward, survey, may_skip)))
            return true;
        if (had_room)
            break;
        if (!set_dfa_flush(&cache->dfa, error))
            return false;
    }
    return relate_chunk(worker, error);
}

bool reach_chunk(struct parse_worker *worker, enum join_method method, const struct sink *sink,
                 struct reparse_error *error) {
    struct cache *const cache = worker->cache;
    const struct chunk *const chunk = &worker->chunk;
    const struct survey *const survey = can_reject(cache->automaton) ? &worker->survey : NULL;
    if (!cache_reserve(cache, tail_room(cache->strategy.run) + chunk->length, error))
        return false;
    if (survey)
        worker->survey = cache->strategy.run->kernels->survey(chunk->text, chunk->length);
    worker->guessed = worker->windowed = worker->decided = false;
    worker->relations.count = worker->related = 0;
    worker->converged = true;
    if (is_short_end(chunk))
        return true;
    worker->method =
        method == JOIN_PRIORITY && !priority_is_due(cache, chunk->length) ? JOIN_GUESS : method;
    if (worker->method == JOIN_PRIORITY && !guess_by_priority(worker, survey, error))
        return false;
    return worker->method == JOIN_PRIORITY ||
           (worker->method == JOIN_GUESS ? guess_by_sets(worker, survey, sink, error)
                                         : relate_chunk(worker, error));
}
