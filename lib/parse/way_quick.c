/* The quick way to join a chunk: repair its guessed forward pass, and cut it where it is final. */
#include "parse/ways.h"

#include "dfa/converge.h"
#include "dfa/passes.h"

enum {
    FEW_TERMINALS = 32, /* with more, the backward runs start at a smaller state nearby */
    MANY_JOBS = 4       /* with fewer, the reach phase costs more than a serial repair */
};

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

bool join_quickly(struct joiner *joiner, struct parcel *parcel, struct rest *rest, bool *joined,
                  struct reparse_error *error) {
    struct cache *const cache = parcel->cache;
    const size_t known = rest->length - (parcel->guessed ? parcel->chunk.length : 0);
    uint16_t *const reached = cache->reached + (parcel->guessed ? joiner_front(joiner) - known : 0);
    const size_t probe = parcel->guessed ? rest->length - parcel->chunk.length / 8 : 0;
    const uint16_t guess = probe ? reached[probe] : SET_UNKNOWN;
    reached[0] = cache_id(cache, edge_set(&joiner->backlog.edge), false);
    if (!forward_repair(cache, rest->text, rest->length, known, reached))
        return true;
    const bool unsettled = probe > known && reached[probe] != guess;
    joiner->general = unsettled && joiner->run->jobs >= MANY_JOBS;
    size_t at = rest->length -
                (joiner->bounds ? 0 : ending_in_doubt(cache, rest->text, rest->length, reached));
    *joined = rest->dead = is_dead(cache->automaton, sets_get(&cache->sets, reached[at]));
    const uint16_t out = rest->dead ? SET_UNKNOWN : find_final(joiner, cache, rest, reached, &at);
    if (!out)
        return true;
    *joined = true;
    parcel->reached = reached;
    return !at || hand_over(joiner, parcel, rest, at, sets_get(&cache->sets, out), error);
}
