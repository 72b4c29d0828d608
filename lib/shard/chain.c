#include "shard/chain.h"

#include "parse/ending.h"
#include "parse/reach.h"
#include "text/sniff.h"

static bool skip_mark(struct chain *chain, struct reparse_error *error) {
    struct buffer *const seam = &chain->seam;
    const bool first = !chain->begun && !chain->summaries->automaton->settings.exact;
    const struct byte_order_mark *const mark = first ? sniff_mark(seam->at, seam->count) : NULL;
    chain->begun = true;
    if (!mark)
        return true;
    if (!encoding_is_utf8(mark->encoding))
        return fail(error, REPARSE_BAD_INPUT,
                    "the text is %s; convert it to UTF-8 with iconv before it is cut into shards",
                    mark->encoding);
    memmove(seam->at, seam->at + mark->length, seam->count -= mark->length);
    chain->place.offset = chain->first_offset = mark->length;
    return true;
}

static void reject_seam(struct chain *chain, size_t at) {
    const struct buffer *const seam = &chain->seam;
    const struct spelling spelling = spelling_for_cuts(chain->summaries->automaton);
    const uint64_t offset = chain->place.offset + at;
    describe_rejection(&chain->cache->stepper, edge_set(&chain->edge), seam->at + at,
                       seam->count - at, offset, &chain->rejection);
    place_locate(&chain->place, spelling, seam->at, seam->count, offset, &chain->rejection);
}

/* The seam has been walked already, so it cannot be rejected here. */
static bool add_seam(struct chain *chain, struct reparse_error *error) {
    const struct buffer *const seam = &chain->seam;
    const struct spelling spelling = spelling_for_cuts(chain->summaries->automaton);
    bool converged = true, alive;
    chain->relations.count = 0;
    if (!reach_text(chain->cache, seam->at, seam->count, SIZE_MAX, 0, &chain->relations, &converged,
                    error))
        return false;
    for (const uint32_t *at = chain->relations.at;
         at && at < chain->relations.at + chain->relations.count;)
        if (!backlog_add(&chain->backlog, &chain->cache->stepper, relation_unpack(&at), &alive,
                         error))
            return false;
    place_advance(&chain->place, seam->at, seam->count,
                  distance_of(spelling, seam->at, seam->count,
                              chain->summaries->run->kernels->survey(seam->at, seam->count)));
    return true;
}

/* Joins the seam on and hands it to an order, or notes a rejection. */
static bool join_seam(struct chain *chain, struct order *order, bool last,
                      struct reparse_error *error) {
    struct buffer *const seam = &chain->seam;
    const bool first = !chain->begun;
    struct ending ending;
    if (!buffer_room(seam, TEXT_PADDING) || seam->failed ||
        !edge_assign(&chain->edge, edge_set(&chain->backlog.edge)))
        return fail_memory(error);
    if (!skip_mark(chain, error) ||
        !find_ending(&chain->cache->dfa, seam->at, seam->count, last, first && !seam->count,
                     &chain->edge, &ending, error))
        return false;
    if (last ? !ending.accepted : ending.length < seam->count) {
        reject_seam(chain, ending.length);
        return true;
    }
    order->supplied = ending.supplied;
    order->dropped = seam->count - ending.length;
    seam->count = ending.length;
    if (!add_seam(chain, error))
        return false;
    (last ? &order->after : &order->before)->text = *seam;
    *seam = (struct buffer){0};
    return true;
}

/* The backlog's own offsets are not used here, so the core's length can be any. */
static bool join_core(struct chain *chain, size_t shard, struct reparse_error *error) {
    const struct summary *const summary = summaries_summary(chain->summaries, shard);
    const struct relation relation = {0, summary->group_count, summary->pairs.at};
    struct order *const order = &chain->orders[shard];
    struct place *const place = &chain->place;
    bool alive;
    chain->cores[shard] = chain->backlog.count;
    order->has_core = true;
    order->core_sum = summary->core_sum;
    order->distance = place->distance;
    if (!backlog_add(&chain->backlog, &chain->cache->stepper, relation, &alive, error))
        return false;
    if (alive)
        *place =
            (struct place){place->offset + summary->layout.core_length,
                           distance_add(place->distance, summary->distance), .recent_length = 0};
    else
        error_set(&chain->rejection, REPARSE_REJECTED,
                  "the text is rejected in shard %zu/%zu; 'rebuild --shard' there says where",
                  shard + 1, chain->summaries->count);
    chain->faulty = alive ? chain->summaries->count : shard;
    return true;
}

static bool join_all(struct chain *chain, struct reparse_error *error) {
    struct order *const last = &chain->orders[chain->summaries->count - 1];
    for (size_t i = 0; i < chain->summaries->count && !chain->rejection.code; i++) {
        const struct layout *const layout = &summaries_summary(chain->summaries, i)->layout;
        struct order *const order = &chain->orders[i];
        order->head.line = chain->place.distance.lines + 1;
        buffer_add(&chain->seam, layout->head, layout->head_length);
        if (layout->core_length && (!join_seam(chain, order, false, error) ||
                                    (!chain->rejection.code && !join_core(chain, i, error))))
            return false;
        buffer_add(&chain->seam, layout->tail, layout->tail_length);
    }
    if (!chain->rejection.code && !join_seam(chain, last, true, error))
        return false;
    return chain->rejection.code || backlog_resolve(&chain->backlog, edge_set(&chain->edge), error);
}

bool chain_join(struct chain *chain, struct reparse_error *error) {
    const struct summaries *const summaries = chain->summaries;
    chain->faulty = summaries->count;
    if (!(chain->orders = calloc(summaries->count, sizeof(struct order))) ||
        !(chain->cores = calloc(summaries->count, sizeof(uint64_t))) ||
        !edge_assign(&chain->backlog.edge, set_start()))
        return fail_memory(error);
    return (chain->cache = cache_new(summaries->automaton, summaries->run, NULL, error)) &&
           join_all(chain, error);
}

void chain_free(struct chain *chain) {
    for (size_t i = 0; chain->orders && i < chain->summaries->count; i++)
        order_free(&chain->orders[i]);
    free(chain->orders);
    free(chain->cores);
    free(chain->seam.at);
    free(chain->relations.at);
    cache_free(chain->cache);
    backlog_free(&chain->backlog);
    edge_free(&chain->edge);
}
