/* Joins a chunk by the set DFA: repairs its guessed forward pass, and cuts it where it is final. */
#include "parse/join_methods.h"

#include "parse/merge.h"

enum {
    FEW_TERMINALS = 32, /* with more, the backward runs start at a smaller state nearby */
    NEARBY = 256
};

uint16_t *joining_columns(const struct joining *joining) {
    const struct parse_worker *const worker = joining->worker;
    return worker->cache->reached + (worker->guessed ? tail_room(joining->joiner->run) -
                                                           (joining->length - worker->chunk.length)
                                                     : 0);
}

bool joining_repair(struct joining *joining, struct prefilter *prefilter,
                    const struct forward *forward) {
    struct cache *const cache = joining->worker->cache;
    const size_t guessed = joining->worker->chunk.length, known = forward->length - guessed;
    size_t met;
    if (!prefilter_repair(prefilter, forward, known, &cache->intervals, &met))
        return false;
    meter_add(cache->strategy.run->meter, TALLY_REPAIRS, met > known + 1);
    meter_add(cache->strategy.run->meter, TALLY_REPAIRED_BYTES, met > known + 1 ? met - known : 0);
    strategy_took(&cache->strategy, PATH_GUESS, forward->length - met);
    joining->report.unsettled = met - known > guessed - guessed / 8;
    return true;
}

bool hand_over(struct joining *joining, size_t length, struct set out, struct made_pass pass) {
    struct parse_worker *const worker = joining->worker;
    struct backlog *const backlog = &joining->joiner->backlog;
    struct stretch *const stretch = &worker->stretch;
    if (!edge_assign(&stretch->out, out))
        return fail_memory(joining->error);
    if (backlog->taken < backlog->count)
        return close_backlog(joining, length, edge_set(&stretch->out));
    if (!edge_assign(&stretch->in, edge_set(&backlog->edge)) ||
        !edge_assign(&backlog->edge, edge_set(&stretch->out)))
        return fail_memory(joining->error);
    stretch->offset = backlog->offset;
    stretch->length = length;
    backlog->offset += length;
    worker->decided = !joining->joiner->recognizing;
    worker->text = joining->text;
    worker->pass = pass;
    joining->text += length;
    joining->length -= length;
    return true;
}

static size_t smallest_nearby(const struct joining *joining, const uint16_t *reached, size_t end,
                              size_t floor) {
    const struct sets *const sets = &joining->worker->cache->dfa.sets;
    const size_t stop =
        MAX(floor, end - MIN(end, MIN(tail_limit(joining->joiner->run) / 2, NEARBY)));
    size_t best = end;
    for (size_t at = end; at > stop && sets_get(sets, reached[best]).count > FEW_TERMINALS;) {
        at = character_start(joining->joiner->source->spelling, joining->text, joining->length,
                             at - 1);
        if (at >= floor && sets_get(sets, reached[at]).count < sets_get(sets, reached[best]).count)
            best = at;
    }
    return best;
}

/* Finds the last place up to `*at` whose column is final, and returns that column's id; or
 * STATE_UNKNOWN if the tail would be too long or the DFA filled up. The column at which the
 * prefilter resumed has no true context, and so is no such place. */
static uint16_t find_final(const struct joining *joining, const uint16_t *reached, size_t *at) {
    struct cache *const cache = joining->worker->cache;
    const size_t resumed = cache->intervals.at[cache->intervals.count - 1].from,
                 floor = resumed + (resumed > 0);
    if (joining->joiner->recognizing)
        return reached[*at];
    const size_t stop =
        MAX(floor, joining->length - MIN(joining->length, tail_limit(joining->joiner->run)));
    *at = smallest_nearby(joining, reached, *at, floor);
    if (!merge_start_runs(cache, reached[*at]) || !merge_converge(cache, reached, at, stop))
        return STATE_UNKNOWN;
    if (cache->runs.states.count == 1)
        return (uint16_t)cache->runs.states.at[0];
    return *at ? STATE_UNKNOWN : reached[0];
}

/* A chunk that stays undecided in its window has to be run after all, and so may the next. */
static bool join_by_window(struct joining *joining) {
    struct cache *const cache = joining->worker->cache;
    const uint16_t *const reached = joining_columns(joining);
    size_t at = joining->length;
    cache->intervals.at[0].from += joining->length - joining->worker->chunk.length;
    const uint16_t out = find_final(joining, reached, &at);
    if (!(joining->joined = out != STATE_UNKNOWN))
        return !backoff_record(&cache->window_backoff, false);
    strategy_took(&cache->strategy, PATH_WINDOW, at);
    return hand_over(joining, at, sets_get(&cache->dfa.sets, out), (struct made_pass){0});
}

/* After a pause it also serves for a text that has no guessed pass. */
bool join_by_guess(struct joining *joining) {
    const struct joiner *const joiner = joining->joiner;
    struct cache *const cache = joining->worker->cache;
    const struct forward forward =
        set_forward(cache, joining->text, joining->length, joining_columns(joining));
    uint16_t *const reached = forward.columns;
    if (joining->worker->guessed && joining->worker->windowed)
        return join_by_window(joining);
    reached[0] = set_dfa_id(&cache->dfa, edge_set(&joiner->backlog.edge), false);
    if (joining->worker->guessed
            ? !joining_repair(joining, cache->prefilter, &forward)
            : !prefilter_pass(NULL, &forward, NULL, STATE_ANY, STATE_ANY, &cache->intervals))
        return true;
    size_t at = forward.length -
                (joiner->bounds ? 0 : ending_in_doubt(cache->automaton, &forward, &cache->stepper));
    joining->joined = joining->dead =
        is_dead(cache->automaton, sets_get(&cache->dfa.sets, reached[at]));
    const uint16_t out = joining->dead ? STATE_UNKNOWN : find_final(joining, reached, &at);
    if (!out)
        return true;
    joining->joined = true;
    return !at || hand_over(joining, at, sets_get(&cache->dfa.sets, out),
                            (struct made_pass){reached, false});
}
