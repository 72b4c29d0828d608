/* Finds a chunk's last states from its last bytes alone, for a sink that wants only edges.
 *
 * Where the framing has an idle terminal, no text is rejected, and the true state always lies
 * between two bounds: the framing's own terminal, and all terminals. A step keeps that order. So
 * where the runs from both bounds meet, they are the true run, whatever came before. */
#include "parse/reach.h"

enum { WINDOW = 2048 };

/* The framing's terminal is the last of any state. */
static uint16_t least_state(struct cache *cache, const uint8_t *text, size_t length) {
    const uint32_t idle = automaton_idle(cache->automaton);
    const uint32_t class = alphabet_class(
        &cache->automaton->alphabet, character_at(cache->classifier.spelling, text, length).code);
    const struct set next = step_forward(&cache->stepper, (struct set){&idle, 1, 0}, class);
    return set_dfa_id(&cache->dfa, (struct set){next.at + next.count - 1, 1, next.context}, false);
}

bool reach_window(struct cache *cache, const struct forward *forward) {
    const struct spelling spelling = cache->classifier.spelling;
    if (!strategy_allows(&cache->strategy, PATH_WINDOW) || forward->length < (size_t)2 * WINDOW ||
        !backoff_is_over(&cache->window_backoff, forward->length))
        return false;
    const size_t from =
        character_start(spelling, forward->text, forward->length, forward->length - WINDOW);
    const size_t before = character_start(spelling, forward->text, forward->length, from - 1);
    bool met = false;
    forward->columns[from] = STATE_ANY;
    const bool fitted = forward->columns[forward_steps(forward, from, forward->length)];
    forward->columns[from] =
        fitted ? least_state(cache, forward->text + before, forward->length - before)
               : STATE_UNKNOWN;
    const size_t at = forward_repair(
        forward, from, character_start(spelling, forward->text, forward->length, from + WINDOW / 2),
        &met);
    cache->intervals.count = 0;
    return backoff_record(&cache->window_backoff,
                          met &&
                              vec_push(&cache->intervals, (struct interval){at, forward->length}));
}
