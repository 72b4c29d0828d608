/* The paper's join, over shards: from their summaries, the edges of each. */
#include <inttypes.h>

#include "format/automaton_file.h"
#include "parse/backlog.h"
#include "parse/ending.h"
#include "shard/order.h"
#include "shard/summary.h"
#include "text/sniff.h"

struct planner {
    const struct automaton *automaton;
    const struct kernels *kernels;
    size_t count;
    struct summary *summaries; /* by file */
    size_t *seats;
    uint32_t plan;
    struct order *orders; /* by shard */
    uint64_t *cores;      /* each one's core, as a stretch of the backlog */

    struct cache *cache;
    struct backlog backlog;
    struct buffer seam;
    struct place place; /* of the seam */
    bool begun;
    uint64_t first_offset; /* past any byte-order mark */
    size_t faulty;         /* the shard whose core is rejected, or their count */
    u32_vec relations;
    struct edge edge;
    struct reparse_error rejection;
};

static bool read_summary(struct planner *planner, int fd, struct summary *summary,
                         struct reparse_error *error) {
    struct stream stream;
    struct frame frame = {0};
    struct wire wire;
    struct automaton *const own = stream_start(&stream, fd, "S", planner->kernels, error);
    const bool read = own && check_same_automaton(own, planner->automaton, error) &&
                      stream_expect(&stream, FRAME_SUMMARY, &frame, &wire, error) &&
                      get_summary(&wire, own, summary, error) && stream_close(&stream, error);
    planner->plan += frame.sum;
    automaton_free(own);
    free(frame.payload.at);
    return read;
}

static const struct summary *summary_of(const struct planner *planner, size_t shard) {
    return &planner->summaries[planner->seats[shard] - 1];
}

/* Ranges that all come from one file must meet. */
static bool check_ranges(const struct planner *planner, size_t *culprit,
                         struct reparse_error *error) {
    uint64_t end = 0;
    for (size_t i = 0; i < planner->count; i++)
        if (!planner->summaries[i].start)
            return true;
    for (size_t i = 0; i < planner->count; i++) {
        const struct summary *const summary = summary_of(planner, i);
        const struct layout *const layout = &summary->layout;
        if (summary->start - 1 != end) {
            *culprit = planner->seats[i] - 1;
            return fail(error, REPARSE_BAD_INPUT,
                        "shard %zu starts at byte %" PRIu64 ", but should start at %" PRIu64, i + 1,
                        summary->start - 1, end);
        }
        end += layout->head_length + layout->core_length + layout->tail_length;
    }
    return true;
}

static bool read_summaries(struct planner *planner, const int *fds, size_t *culprit,
                           struct reparse_error *error) {
    uint32_t of = 0;
    for (*culprit = 0; *culprit < planner->count; ++*culprit) {
        struct summary *const summary = &planner->summaries[*culprit];
        if (!read_summary(planner, fds[*culprit], summary, error) ||
            !seat_shard(planner->seats, planner->count, *culprit, summary->index, &of,
                        summary->count, error))
            return false;
    }
    return check_seats(planner->seats, planner->count, of, error) &&
           check_ranges(planner, culprit, error);
}

static bool skip_mark(struct planner *planner, struct reparse_error *error) {
    struct buffer *const seam = &planner->seam;
    const bool first = !planner->begun && !planner->automaton->settings.exact;
    const struct byte_order_mark *const mark = first ? sniff_mark(seam->at, seam->count) : NULL;
    planner->begun = true;
    if (!mark)
        return true;
    if (!encoding_is_utf8(mark->encoding))
        return fail(error, REPARSE_BAD_INPUT,
                    "the text is %s; convert it to UTF-8 with iconv before it is cut into shards",
                    mark->encoding);
    memmove(seam->at, seam->at + mark->length, seam->count -= mark->length);
    planner->place.offset = planner->first_offset = mark->length;
    return true;
}

/* Joins the seam on and hands it to an order, or notes a rejection. */
static bool join_seam(struct planner *planner, struct seam *to, bool last, size_t *supplied,
                      struct reparse_error *error) {
    struct buffer *const seam = &planner->seam;
    const struct spelling spelling = spelling_for_cuts(planner->automaton);
    const bool first = !planner->begun;
    struct ending ending;
    bool smooth = true, alive = true;
    if (!buffer_room(seam, TEXT_PADDING) || seam->failed ||
        !edge_assign(&planner->edge, edge_set(&planner->backlog.edge)))
        return fail_memory(error);
    if (!skip_mark(planner, error) ||
        !find_ending(planner->cache, seam->at, seam->count, last, first && !seam->count,
                     &planner->edge, &ending, error))
        return false;
    if (last ? !ending.accepted : ending.length < seam->count) {
        const uint64_t offset = planner->place.offset + ending.length;
        describe_rejection(&planner->cache->stepper, edge_set(&planner->edge),
                           seam->at + ending.length, seam->count - ending.length, offset,
                           &planner->rejection);
        place_locate(&planner->place, spelling, seam->at, seam->count, offset, &planner->rejection);
        return true;
    }
    *supplied = ending.supplied;
    seam->count = ending.length;
    planner->relations.count = 0;
    if (!reach_text(planner->cache, seam->at, seam->count, SIZE_MAX, 0, &planner->relations,
                    &smooth, error))
        return false;
    for (const uint32_t *at = planner->relations.at;
         at && at < planner->relations.at + planner->relations.count;)
        if (!backlog_add(&planner->backlog, &planner->cache->stepper, relation_unpack(&at), &alive,
                         error))
            return false;
    place_advance(&planner->place, seam->at, seam->count,
                  distance_of(spelling, seam->at, seam->count,
                              planner->kernels->survey(seam->at, seam->count)));
    to->text = *seam;
    *seam = (struct buffer){0};
    return true;
}

/* The backlog's own offsets are not used here, so the core's length can be any. */
static bool join_core(struct planner *planner, size_t shard, struct reparse_error *error) {
    const struct summary *const summary = summary_of(planner, shard);
    const struct relation relation = {0, summary->group_count, summary->pairs.at};
    struct order *const order = &planner->orders[shard];
    struct place *const place = &planner->place;
    bool alive;
    planner->cores[shard] = planner->backlog.count;
    order->has_core = true;
    order->core_sum = summary->core_sum;
    order->distance = place->distance;
    if (!backlog_add(&planner->backlog, &planner->cache->stepper, relation, &alive, error))
        return false;
    if (alive)
        *place =
            (struct place){place->offset + summary->layout.core_length,
                           distance_add(place->distance, summary->distance), .recent_length = 0};
    else
        error_set(&planner->rejection, REPARSE_REJECTED,
                  "the text is rejected in shard %zu/%zu; 'rebuild --shard' there says where",
                  shard + 1, planner->count);
    planner->faulty = alive ? planner->count : shard;
    return true;
}

static bool join_all(struct planner *planner, struct reparse_error *error) {
    struct order *const last = &planner->orders[planner->count - 1];
    for (size_t i = 0; i < planner->count && !planner->rejection.code; i++) {
        const struct layout *const layout = &summary_of(planner, i)->layout;
        struct order *const order = &planner->orders[i];
        order->head.line = planner->place.distance.lines + 1;
        buffer_add(&planner->seam, layout->head, layout->head_length);
        if (layout->core_length &&
            (!join_seam(planner, &order->before, false, &order->supplied, error) ||
             (!planner->rejection.code && !join_core(planner, i, error))))
            return false;
        buffer_add(&planner->seam, layout->tail, layout->tail_length);
    }
    if (!planner->rejection.code && !join_seam(planner, &last->after, true, &last->supplied, error))
        return false;
    return planner->rejection.code ||
           backlog_resolve(&planner->backlog, edge_set(&planner->edge), error);
}

/* Takes stretches up to a count, and copies the edge after them. */
static bool take_edge(struct planner *planner, uint64_t count, struct edge *to,
                      struct reparse_error *error) {
    struct stretch stretch = {0};
    bool taken = true;
    while (taken && planner->backlog.taken < count)
        taken = backlog_take(&planner->backlog, &stretch, error);
    stretch_free(&stretch);
    return taken && (edge_assign(to, count ? edge_set(&planner->backlog.in) : set_start()) ||
                     fail_memory(error));
}

static bool fill_accepted(struct planner *planner, size_t shard, uint64_t *offset,
                          struct reparse_error *error) {
    struct order *const order = &planner->orders[shard];
    const bool last = shard + 1 == planner->count;
    const uint64_t core = planner->cores[shard];
    order->verdict = last ? VERDICT_ACCEPTED : VERDICT_CONTINUES;
    order->head.offset = *offset;
    *offset += order->before.text.count + order->layout.core_length;
    return take_edge(planner, planner->backlog.taken, &order->head.in, error) &&
           (!order->has_core || (take_edge(planner, core, &order->before.out, error) &&
                                 take_edge(planner, core + 1, &order->core_out, error))) &&
           (!last || take_edge(planner, planner->backlog.count, &order->after.out, error));
}

static bool fill_rejected(struct planner *planner, size_t shard, struct reparse_error *error) {
    struct order *const order = &planner->orders[shard];
    order->verdict = VERDICT_REJECTED;
    order->has_core = shard == planner->faulty;
    order->before.text.count = 0;
    order->head.offset = planner->place.offset;
    return edge_assign(&order->head.in, edge_set(&planner->backlog.edge)) || fail_memory(error);
}

static bool write_plan(struct planner *planner, int out, struct reparse_error *error) {
    struct stream stream;
    struct draft draft = {0};
    uint64_t offset = planner->first_offset;
    bool written =
        stream_begin(&stream, out, STREAM_PLAN, planner->automaton, planner->kernels, error);
    for (size_t i = 0; written && i < planner->count; i++) {
        struct order *const order = &planner->orders[i];
        order->head.index = (uint32_t)i + 1;
        order->head.count = (uint32_t)planner->count;
        order->head.plan = planner->plan;
        order->layout = summary_of(planner, i)->layout;
        written = planner->rejection.code ? fill_rejected(planner, i, error)
                                          : fill_accepted(planner, i, &offset, error);
        put_order(draft_begin(&draft, FRAME_ORDER), order);
        written = written && stream_put(&stream, &draft, error);
    }
    free(draft.fields.at);
    return written;
}

static void planner_free(struct planner *planner) {
    for (size_t i = 0; planner->summaries && planner->orders && i < planner->count; i++) {
        free(planner->summaries[i].pairs.at);
        order_free(&planner->orders[i]);
    }
    free(planner->summaries);
    free(planner->seats);
    free(planner->orders);
    free(planner->cores);
    free(planner->seam.at);
    free(planner->relations.at);
    cache_free(planner->cache);
    backlog_destroy(&planner->backlog);
    edge_free(&planner->edge);
}

bool shard_join(const struct automaton *automaton, const int *summaries, size_t count,
                const struct pace *pace, int out, size_t *culprit, struct reparse_error *error) {
    struct planner planner = {automaton,
                              pace->kernels,
                              count,
                              calloc(count, sizeof(struct summary)),
                              calloc(count, sizeof(size_t)),
                              .orders = calloc(count, sizeof(struct order)),
                              .cores = calloc(count, sizeof(uint64_t)),
                              .faulty = count};
    *culprit = count;
    const bool joined = ((planner.summaries && planner.seats && planner.orders && planner.cores &&
                          edge_assign(&planner.backlog.edge, set_start())) ||
                         fail_memory(error)) &&
                        (planner.cache = cache_new(automaton, pace->kernels, NULL, error)) &&
                        read_summaries(&planner, summaries, culprit, error) &&
                        join_all(&planner, error) && write_plan(&planner, out, error);
    if (joined && planner.rejection.code)
        *error = planner.rejection;
    planner_free(&planner);
    return joined && !planner.rejection.code;
}
