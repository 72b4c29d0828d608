#include "parse/joiner.h"

#include "dfa/bit_steps.h"
#include "dfa/passes.h"
#include "parse/build.h"
#include "parse/skim.h"
#include "parse/ways.h"

enum { TAIL_MINIMUM = 16, TAIL_LIMIT = 32 << 10 };

/* The place in the text is kept only for the sake of a rejection. */
static bool can_reject(const struct automaton *automaton) {
    return automaton->settings.framing == FRAMING_WHOLE || automaton->settings.strict;
}

size_t joiner_front(const struct joiner *joiner) {
    return joiner->tail_limit + CHUNK_SLACK;
}

bool joiner_init(struct joiner *joiner, const struct source *source, const struct run_options *run,
                 const struct bounds *bounds, bool recognizing, struct reparse_error *error) {
    *joiner = (struct joiner){source,
                              run,
                              bounds,
                              recognizing,
                              MIN(MAX(run->chunk / 2, TAIL_MINIMUM), TAIL_LIMIT),
                              source->offset,
                              .backlog.offset = source->offset,
                              .place.offset = source->offset};
    if (bounds)
        joiner->place.distance = bounds->distance;
    joiner->tail = malloc(joiner_front(joiner));
    return (joiner->tail &&
            edge_assign(&joiner->backlog.edge, bounds ? bounds->in : set_start())) ||
           fail_memory(error);
}

void joiner_free(struct joiner *joiner) {
    backlog_free(&joiner->backlog);
    window_free(&joiner->waiting);
    leader_free(&joiner->leader);
    free(joiner->tail);
}

bool joiner_recall(struct joiner *joiner, uint64_t offset, uint8_t *to, size_t count,
                   struct reparse_error *error) {
    if (source_can_reread(joiner->source))
        return source_reread(joiner->source, offset, to, count, error);
    window_read(&joiner->waiting, offset, to, count);
    return spool_check(&joiner->waiting.copy, error);
}

bool joiner_prepare(const struct joiner *joiner, struct parcel *parcel, bool sketch,
                    struct reparse_error *error) {
    struct cache *const cache = parcel->cache;
    const struct chunk *const chunk = &parcel->chunk;
    if (!cache_reserve(cache, joiner_front(joiner) + chunk->length, error))
        return false;
    const struct survey *const survey = can_reject(cache->automaton) ? &parcel->survey : NULL;
    if (survey)
        parcel->survey = cache->kernels->survey(chunk->text, chunk->length);
    parcel->guessed = parcel->decided = false;
    parcel->relations.count = parcel->related = 0;
    parcel->converged = true;
    if (is_short_end(chunk))
        return true;
    while (!joiner->general && !bitwise_room(cache)) {
        uint16_t *const reached = cache->reached + joiner_front(joiner);
        const bool had_room = cache_load(cache) <= HALF_FULL;
        reached[0] = skim_guess(cache, false);
        parcel->guessed = forward_pass(cache, chunk->text, chunk->length, survey, sketch, reached);
        if (parcel->guessed)
            return true;
        if (had_room)
            break;
        if (!cache_flush(cache, error))
            return false;
    }
    return relate_chunk(joiner, parcel, error);
}

static bool find_part_ending(struct joiner *joiner, struct cache *cache, const struct rest *rest,
                             struct edge *edge, struct reparse_error *error) {
    const struct set out = joiner->bounds->out;
    if (!forward_walk(cache, rest->text, rest->length, edge, &joiner->ending.length, error))
        return false;
    joiner->ending.accepted = joiner->ending.length == rest->length;
    if (joiner->ending.accepted != (out.count > 0) || !set_within(out, edge_set(edge)))
        return fail_misfit(error);
    return !out.count || edge_assign(edge, out) || fail_memory(error);
}

static bool conclude(struct joiner *joiner, struct parcel *parcel, struct rest *rest,
                     struct edge *edge, struct reparse_error *error) {
    const struct chunk *const chunk = &parcel->chunk;
    const bool empty = chunk->offset + chunk->length == joiner->first_offset;
    struct ending *const ending = &joiner->ending;
    if (!edge_assign(edge, edge_set(&joiner->backlog.edge)))
        return fail_memory(error);
    if (joiner->bounds ? !find_part_ending(joiner, parcel->cache, rest, edge, error)
                       : !find_ending(parcel->cache, rest->text, rest->length, chunk->last, empty,
                                      edge, ending, error))
        return false;
    if (!ending->accepted) {
        const uint64_t offset = joiner->backlog.offset + ending->length;
        describe_rejection(&parcel->cache->stepper, edge_set(edge), rest->text + ending->length,
                           rest->length - ending->length, offset, &joiner->rejection);
        if (can_reject(parcel->cache->automaton))
            place_locate(&joiner->place, joiner->source->spelling,
                         chunk->text - joiner->tail_length, joiner->tail_length + chunk->length,
                         offset, &joiner->rejection);
        const uint32_t dead_end = automaton_dead_end(parcel->cache->automaton);
        if (set_find(edge_set(edge), dead_end) != NONE)
            edge_intersect(edge, (struct set){&dead_end, 1, edge->context});
    }
    joiner->over = true;
    return close_backlog(joiner, parcel, rest, ending->length, edge_set(edge), error);
}

static void keep_place(struct joiner *joiner, const struct parcel *parcel,
                       const struct rest *rest) {
    const struct kernels *const kernels = joiner->run->kernels;
    const uint8_t *const start = parcel->chunk.text - joiner->tail_length;
    const size_t passed = (size_t)(rest->text - start);
    struct survey survey = kernels->survey(start, joiner->tail_length);
    survey.newlines += parcel->survey.newlines;
    survey.newlines -= kernels->survey(rest->text, rest->length).newlines;
    survey.high |= parcel->survey.high;
    place_advance(&joiner->place, start, passed,
                  distance_of(joiner->source->spelling, start, passed, survey));
}

bool joiner_join(struct joiner *joiner, struct parcel *parcel, struct reparse_error *error) {
    const struct chunk *const chunk = &parcel->chunk;
    uint8_t *const start = chunk->text - joiner->tail_length;
    struct rest rest = {start, joiner->tail_length + chunk->length, false};
    const uint64_t generation = parcel->cache->sets.generation;
    bool joined = is_short_end(chunk);
    memcpy(start, joiner->tail, joiner->tail_length);
    joiner->paused = chunk->paused;
    if ((parcel->guessed && !join_quickly(joiner, parcel, &rest, &joined, error)) ||
        (!joined && !join_generally(joiner, parcel, &rest, error)))
        return false;
    if (rest.dead || chunk->last) {
        struct edge edge = {0};
        const bool concluded = conclude(joiner, parcel, &rest, &edge, error);
        edge_free(&edge);
        if (generation != parcel->cache->sets.generation)
            parcel->reached = NULL;
        return concluded;
    }
    if (chunk->broken) {
        joiner->rejection = joiner->source->fault;
        joiner->over = true;
    }
    if (can_reject(parcel->cache->automaton))
        keep_place(joiner, parcel, &rest);
    memcpy(joiner->tail, rest.text, joiner->tail_length = rest.length);
    return true;
}
