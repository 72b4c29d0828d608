#include "parse/join_methods.h"

#include <string.h>

#include "nfa/dead_end.h"
#include "parse/build.h"

static void choose_method(struct joiner *joiner, const struct cache *cache,
                          struct join_report report) {
    report.ordered = joiner->order.count || joiner->backlog.edge.terminals.count == 1;
    joiner->method = strategy_next_join(&cache->strategy, cache->automaton, report);
}

bool joiner_init(struct joiner *joiner, const struct source *source, const struct cache *cache,
                 const struct bounds *bounds, bool recognizing, struct reparse_error *error) {
    *joiner = (struct joiner){source, cache->strategy.run, bounds, recognizing,
                              .tail = malloc(tail_room(cache->strategy.run))};
    if (bounds)
        joiner->place.distance = bounds->distance;
    if (!joiner->tail || !edge_assign(&joiner->backlog.edge, bounds ? bounds->in : set_start()))
        return fail_memory(error);
    choose_method(joiner, cache, (struct join_report){0});
    return true;
}

void joiner_free(struct joiner *joiner) {
    backlog_free(&joiner->backlog);
    window_free(&joiner->waiting);
    free(joiner->order.at);
    free(joiner->tail);
}

bool joiner_recall(struct joiner *joiner, uint64_t offset, uint8_t *to, size_t count,
                   struct reparse_error *error) {
    if (source_can_reread(joiner->source))
        return source_reread(joiner->source, offset, to, count, error);
    window_read(&joiner->waiting, offset, to, count);
    return window_check(&joiner->waiting, error);
}

static bool find_part_ending(const struct joining *joining, struct edge *edge) {
    struct ending *const ending = &joining->joiner->ending;
    const struct set out = joining->joiner->bounds->out;
    if (!set_dfa_walk(&joining->worker->cache->dfa, joining->text, joining->length, edge,
                      &ending->length, joining->error))
        return false;
    ending->accepted = ending->length == joining->length;
    if (ending->accepted != (out.count > 0) || !set_within(out, edge_set(edge)))
        return fail_misfit(joining->error);
    return !out.count || edge_assign(edge, out) || fail_memory(joining->error);
}

static void reject(const struct joining *joining, struct edge *edge) {
    struct joiner *const joiner = joining->joiner;
    struct cache *const cache = joining->worker->cache;
    const struct chunk *const chunk = &joining->worker->chunk;
    const uint8_t *const next = joining->text + joiner->ending.length;
    const size_t left = joining->length - joiner->ending.length;
    const uint64_t offset = joiner->backlog.offset + joiner->ending.length;
    describe_rejection(&cache->stepper, edge_set(edge), next, left, offset, &joiner->rejection);
    if (can_reject(cache->automaton))
        place_locate(&joiner->place, joiner->source->spelling, chunk->text - joiner->tail_length,
                     joiner->tail_length + chunk->length, offset, &joiner->rejection);
    dead_end_confine(&cache->stepper, edge,
                     left ? character_at(joiner->source->spelling, next, left).code : '\n');
}

static bool conclude(struct joining *joining, struct edge *edge) {
    struct joiner *const joiner = joining->joiner;
    const struct chunk *const chunk = &joining->worker->chunk;
    const bool empty = chunk->offset + chunk->length == joiner->first_offset;
    if (!edge_assign(edge, edge_set(&joiner->backlog.edge)))
        return fail_memory(joining->error);
    if (joiner->bounds ? !find_part_ending(joining, edge)
                       : !find_ending(&joining->worker->cache->dfa, joining->text, joining->length,
                                      chunk->last, empty, edge, &joiner->ending, joining->error))
        return false;
    if (!joiner->ending.accepted)
        reject(joining, edge);
    joiner->over = true;
    return close_backlog(joining, joiner->ending.length, edge_set(edge));
}

/* That may use the set DFA and the cache's arrays again. */
static bool join_last(struct joining *joining) {
    struct edge edge = {0};
    const struct cache *const cache = joining->worker->cache;
    const uint64_t generation = cache->dfa.sets.dfa.generation;
    const bool concluded = conclude(joining, &edge);
    edge_free(&edge);
    if (generation != cache->dfa.sets.dfa.generation)
        joining->worker->pass.columns = NULL;
    return concluded;
}

static void keep_place(const struct joining *joining) {
    struct joiner *const joiner = joining->joiner;
    const struct kernels *const kernels = joiner->run->kernels;
    const uint8_t *const start = joining->worker->chunk.text - joiner->tail_length;
    const size_t passed = (size_t)(joining->text - start);
    struct survey survey = kernels->survey(start, joiner->tail_length);
    survey.newlines += joining->worker->survey.newlines;
    survey.newlines -= kernels->survey(joining->text, joining->length).newlines;
    survey.high |= joining->worker->survey.high;
    place_advance(&joiner->place, start, passed,
                  distance_of(joiner->source->spelling, start, passed, survey));
}

static bool try_methods(struct joining *joining) {
    struct joiner *const joiner = joining->joiner;
    struct parse_worker *const worker = joining->worker;
    if (worker->method == JOIN_PRIORITY &&
        (joiner->order.count || joiner->backlog.edge.terminals.count == 1) &&
        !join_by_priority(joining))
        return false;
    if (joining->joined)
        return true;
    joiner->order.count = 0;
    worker->guessed &= worker->method == JOIN_GUESS;
    return (!worker->guessed || join_by_guess(joining)) &&
           (joining->joined || join_by_relations(joining));
}

bool join_chunk(struct joiner *joiner, struct parse_worker *worker, struct reparse_error *error) {
    const struct chunk *const chunk = &worker->chunk;
    uint8_t *const start = chunk->text - joiner->tail_length;
    struct joining joining = {joiner, worker, start, joiner->tail_length + chunk->length,
                              .error = error};
    if (!joiner->started)
        joiner->first_offset = joiner->backlog.offset = joiner->place.offset = chunk->offset;
    joiner->started = true;
    memcpy(start, joiner->tail, joiner->tail_length);
    joiner->paused = chunk->paused;
    if (!is_short_end(chunk) && !try_methods(&joining))
        return false;
    if (joining.dead || chunk->last)
        return join_last(&joining);
    if (chunk->broken) {
        joiner->rejection = joiner->source->fault;
        joiner->over = true;
    }
    if (can_reject(worker->cache->automaton))
        keep_place(&joining);
    memcpy(joiner->tail, joining.text, joiner->tail_length = joining.length);
    choose_method(joiner, worker->cache, joining.report);
    return true;
}
