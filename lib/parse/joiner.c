#include "parse/joiner.h"

#include "parse/bitwise.h"
#include "parse/build.h"
#include "parse/converge.h"
#include "parse/passes.h"
#include "parse/skim.h"

enum {
    TAIL_MINIMUM = 16,
    TAIL_LIMIT = 32 << 10,
    KEPT_LIMIT = 256,   /* what the general way leaves in the tail, for a pause to decide */
    FEW_TERMINALS = 32, /* with more, the backward runs start at a smaller state nearby */
    SHORT_TEXT = 4096,  /* the end of a text is simply walked */
    MANY_JOBS = 4       /* with fewer, the reach phase costs more than a serial repair */
};

/* The tail and the chunk, less what has been dealt with. */
struct rest {
    const uint8_t *text;
    size_t length;
    bool doomed; /* no run survives it */
};

/* The place in the text is kept only for the sake of a rejection. */
static bool can_reject(const struct automaton *automaton) {
    return automaton->settings.framing == FRAMING_WHOLE || automaton->settings.strict;
}

size_t joiner_front(const struct joiner *joiner) {
    return joiner->tail_limit + CHUNK_SLACK;
}

bool joiner_init(struct joiner *joiner, const struct source *source, const struct pace *pace,
                 const struct bounds *bounds, bool recognizing, struct reparse_error *error) {
    *joiner = (struct joiner){source,
                              pace,
                              bounds,
                              recognizing,
                              MIN(MAX(pace->chunk / 2, TAIL_MINIMUM), TAIL_LIMIT),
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
    backlog_destroy(&joiner->backlog);
    window_free(&joiner->waiting);
    free(joiner->tail);
}

/* How much of a text the general way takes. */
static size_t general_share(const struct joiner *joiner, const uint8_t *text, size_t length) {
    const size_t kept = MIN(joiner->tail_limit / 4, KEPT_LIMIT);
    return length > kept ? character_start(joiner->source->spelling, text, length, length - kept)
                         : 0;
}

static bool reach(const struct joiner *joiner, struct parcel *parcel, const uint8_t *text,
                  size_t length, u32_vec *relations, bool *smooth, struct reparse_error *error) {
    relations->count = 0;
    parcel->guessed = false;
    return reach_text(parcel->cache, text, length, SIZE_MAX, joiner->tail_limit, relations, smooth,
                      error);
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
    parcel->smooth = true;
    if (chunk->last && chunk->length <= SHORT_TEXT)
        return true;
    if (!joiner->general && !bitwise_room(cache)) {
        uint16_t *const reached = cache->reached + joiner_front(joiner);
        reached[0] = skim_guess(cache);
        parcel->guessed = forward_pass(cache, chunk->text, chunk->length, survey, sketch, reached);
        if (parcel->guessed)
            return true;
    }
    parcel->related = general_share(joiner, chunk->text, chunk->length);
    return reach(joiner, parcel, chunk->text, parcel->related, &parcel->relations, &parcel->smooth,
                 error);
}

/* Moves past text that has gone into the backlog. */
static bool leave_waiting(struct joiner *joiner, struct rest *rest, size_t length,
                          struct reparse_error *error) {
    if (joiner->recognizing)
        backlog_discard(&joiner->backlog);
    else if (!source_can_reread(joiner->source))
        window_append(&joiner->waiting, joiner->backlog.offset - length, rest->text, length);
    meter_add(joiner->pace->meter, TALLY_WAITING_BYTES, length);
    rest->text += length;
    rest->length -= length;
    return spool_check(&joiner->waiting.copy, error);
}

static bool join_relations(struct joiner *joiner, struct parcel *parcel, const u32_vec *relations,
                           struct rest *rest, struct reparse_error *error) {
    for (size_t done = 0; done < relations->count && !rest->doomed;) {
        const uint32_t *words = relations->at + done;
        const struct relation relation = relation_unpack(&words);
        bool alive;
        done = (size_t)(words - relations->at);
        if (!backlog_add(&joiner->backlog, &parcel->cache->stepper, relation, &alive, error) ||
            (alive && !leave_waiting(joiner, rest, relation.length, error)))
            return false;
        rest->doomed = !alive;
    }
    return true;
}

static bool reach_and_join(struct joiner *joiner, struct parcel *parcel, struct rest *rest,
                           size_t length, bool *smooth, struct reparse_error *error) {
    u32_vec relations = {0};
    const bool joined = reach(joiner, parcel, rest->text, length, &relations, smooth, error) &&
                        join_relations(joiner, parcel, &relations, rest, error);
    free(relations.at);
    return joined;
}

/* Moves past text whose edge is known, by way of the backlog. */
static bool close_backlog(struct joiner *joiner, struct parcel *parcel, struct rest *rest,
                          size_t length, struct set out, struct reparse_error *error) {
    struct backlog *const backlog = &joiner->backlog;
    bool smooth = true;
    rest->doomed = false;
    if (backlog->resolved == backlog->count && length)
        return backlog_add_resolved(backlog, length, out, error) &&
               leave_waiting(joiner, rest, length, error);
    return reach_and_join(joiner, parcel, rest, length, &smooth, error) &&
           (!rest->doomed || fail_misfit(error)) && backlog_resolve(backlog, out, error);
}

static size_t smallest_nearby(const struct joiner *joiner, const struct sets *sets,
                              const struct rest *rest, const uint16_t *reached, size_t end) {
    const size_t stop = end - MIN(end, MIN(joiner->tail_limit / 2, KEPT_LIMIT));
    size_t best = end;
    for (size_t at = end; at > stop && sets_get(sets, reached[best]).count > FEW_TERMINALS;) {
        at = character_start(joiner->source->spelling, rest->text, rest->length, at - 1);
        if (sets_get(sets, reached[at]).count < sets_get(sets, reached[best]).count)
            best = at;
    }
    return best;
}

/* Finds the last place up to `*at` whose column is final, and returns that column's id; or
 * SET_UNKNOWN if the tail would be too long or the cache filled up. */
static uint16_t find_final(const struct joiner *joiner, struct cache *cache,
                           const struct rest *rest, const uint16_t *reached, size_t *at) {
    if (joiner->recognizing)
        return reached[*at];
    const size_t stop = rest->length - MIN(rest->length, joiner->tail_limit);
    *at = smallest_nearby(joiner, &cache->sets, rest, reached, *at);
    if (!runs_start(cache, reached[*at]) || !runs_converge(cache, reached, at, stop))
        return SET_UNKNOWN;
    if (cache->runs.states.count == 1)
        return (uint16_t)cache->runs.states.at[0];
    return *at ? SET_UNKNOWN : reached[0];
}

static bool hand_over(struct joiner *joiner, struct parcel *parcel, struct rest *rest,
                      size_t length, struct set out, struct reparse_error *error) {
    struct backlog *const backlog = &joiner->backlog;
    struct stretch *const stretch = &parcel->stretch;
    if (!edge_assign(&stretch->out, out))
        return fail_memory(error);
    if (backlog->taken < backlog->count)
        return close_backlog(joiner, parcel, rest, length, edge_set(&stretch->out), error);
    if (!edge_assign(&stretch->in, edge_set(&backlog->edge)) ||
        !edge_assign(&backlog->edge, edge_set(&stretch->out)))
        return fail_memory(error);
    stretch->offset = backlog->offset;
    stretch->length = length;
    backlog->offset += length;
    parcel->decided = !joiner->recognizing;
    parcel->text = rest->text;
    rest->text += length;
    rest->length -= length;
    return true;
}

/* Sets `*joined` unless the general way has to be taken after all. */
static bool join_quickly(struct joiner *joiner, struct parcel *parcel, struct rest *rest,
                         bool *joined, struct reparse_error *error) {
    struct cache *const cache = parcel->cache;
    const size_t known = rest->length - (parcel->guessed ? parcel->chunk.length : 0);
    uint16_t *const reached = cache->reached + (parcel->guessed ? joiner_front(joiner) - known : 0);
    const size_t probe = parcel->guessed ? rest->length - parcel->chunk.length / 8 : 0;
    const uint16_t guess = probe ? reached[probe] : SET_UNKNOWN;
    reached[0] = cache_id(cache, edge_set(&joiner->backlog.edge), false);
    if (!forward_repair(cache, rest->text, rest->length, known, reached))
        return true;
    const bool unsettled = probe > known && reached[probe] != guess;
    joiner->general = unsettled && joiner->pace->jobs >= MANY_JOBS;
    size_t at = rest->length -
                (joiner->bounds ? 0 : ending_in_doubt(cache, rest->text, rest->length, reached));
    *joined = rest->doomed = is_doomed(cache->automaton, sets_get(&cache->sets, reached[at]));
    const uint16_t out = rest->doomed ? SET_UNKNOWN : find_final(joiner, cache, rest, reached, &at);
    if (!out)
        return true;
    *joined = true;
    parcel->reached = reached;
    return !at || hand_over(joiner, parcel, rest, at, sets_get(&cache->sets, out), error);
}

static bool join_generally(struct joiner *joiner, struct parcel *parcel, struct rest *rest,
                           struct reparse_error *error) {
    bool ignored = true;
    if (parcel->related
            ? !reach_and_join(joiner, parcel, rest, joiner->tail_length, &ignored, error) ||
                  !join_relations(joiner, parcel, &parcel->relations, rest, error)
            : !reach_and_join(joiner, parcel, rest, general_share(joiner, rest->text, rest->length),
                              &parcel->smooth, error))
        return false;
    joiner->general = !parcel->smooth;
    if (!backlog_settle(&joiner->backlog, parcel->chunk.paused, error))
        return false;
    if (!parcel->chunk.paused || rest->doomed)
        return true;
    return join_quickly(joiner, parcel, rest, &ignored, error);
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
    const struct kernels *const kernels = joiner->pace->kernels;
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
    bool joined = chunk->last && chunk->length <= SHORT_TEXT;
    memcpy(start, joiner->tail, joiner->tail_length);
    joiner->paused = chunk->paused;
    if ((parcel->guessed && !join_quickly(joiner, parcel, &rest, &joined, error)) ||
        (!joined && !join_generally(joiner, parcel, &rest, error)))
        return false;
    if (rest.doomed || chunk->last) {
        struct edge edge = {0};
        const bool concluded = conclude(joiner, parcel, &rest, &edge, error);
        edge_free(&edge);
        if (generation != parcel->cache->sets.generation)
            parcel->reached = NULL;
        return concluded;
    }
    if (can_reject(parcel->cache->automaton))
        keep_place(joiner, parcel, &rest);
    memcpy(joiner->tail, rest.text, joiner->tail_length = rest.length);
    return true;
}
