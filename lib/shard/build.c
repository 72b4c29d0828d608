/* Builds one shard's forest from its order in the plan. */
#include <inttypes.h>

#include "engine/parser.h"
#include "parse/build.h"
#include "shard/order.h"

struct builder {
    const struct automaton *automaton;
    const struct run_options *run;
    struct order order;
    struct writer writer;
    struct text_form form;
    struct sink sink;
    struct cache *cache;
    uint64_t offset;
    struct set edge;
    uint32_t core_sum;
};

static bool find_order(struct builder *builder, struct stream *plan, const struct shard *shard,
                       struct reparse_error *error) {
    struct frame frame = {0};
    struct wire wire;
    bool read = true;
    for (uint32_t index = 1; read && index <= shard->count; index++) {
        struct order other = {0}, *const order = index == shard->index ? &builder->order : &other;
        read = stream_expect(plan, FRAME_ORDER, &frame, &wire, error) &&
               get_order(&wire, builder->automaton, order, error) &&
               (order->head.index == index || fail_misplaced(error)) &&
               (order->head.count == shard->count ||
                fail(error, REPARSE_BAD_REQUEST, "the plan is for %" PRIu32 " shards, not %" PRIu32,
                     order->head.count, shard->count));
        order_free(&other);
    }
    free(frame.payload.at);
    return read && stream_close(plan, error);
}

static bool fail_mismatch(const struct builder *builder, struct reparse_error *error) {
    return fail(error, REPARSE_BAD_INPUT,
                "this is not the text that was summarized as shard %" PRIu32 "/%" PRIu32,
                builder->order.head.index, builder->order.head.count);
}

static bool build_seam(struct builder *builder, const struct seam *seam,
                       struct reparse_error *error) {
    struct task task = {0};
    const struct piece piece = {builder->offset, seam->text.at, seam->text.count,
                                .in = builder->edge, .out = edge_set(&seam->out)};
    if (!piece.length)
        return true;
    builder->offset += piece.length;
    builder->edge = piece.out;
    return build_piece(builder->cache, &task, &builder->sink, piece, (struct made_pass){0}, error);
}

static bool take(void *self, struct task *task, const struct piece *piece,
                 struct reparse_error *error) {
    struct builder *const builder = self;
    const bool more = task->more;
    task->more = true;
    const bool taken = builder->sink.take(builder->sink.self, task, piece, error);
    task->more = more;
    if (!taken || !task_enter(task, STAGE_WRITE))
        return false;
    builder->core_sum =
        builder->run->kernels->checksum(builder->core_sum, piece->text, piece->length);
    return true;
}

static bool build_core(struct builder *builder, struct origin core, struct reparse_error *error) {
    const struct order *const order = &builder->order;
    const struct bounds bounds = {builder->edge, edge_set(&order->core_out), order->distance};
    const struct sink sink = {take, builder, .detail = builder->sink.detail};
    struct source source;
    core.offset = builder->offset;
    const bool built = source_open(&source, &core, builder->automaton, error) &&
                       parse_text(builder->automaton, &source, builder->run, &bounds,
                                  bounds.out.count ? &sink : NULL, error);
    source_free(&source);
    builder->offset += core.size;
    builder->edge = bounds.out;
    if (built ? builder->core_sum != order->core_sum : error->code == REPARSE_BAD_INPUT)
        return fail_mismatch(builder, error);
    return built;
}

static bool build_order(struct builder *builder, const struct shard *shard,
                        struct reparse_error *error) {
    const struct order *const order = &builder->order;
    struct task task = {0};
    struct layout layout;
    struct origin core;
    builder->offset = order->head.offset;
    builder->edge = edge_set(&order->head.in);
    if (!layout_shard(builder->automaton, shard, &layout, &core, error) ||
        (!layout_equal(&layout, &order->layout) && !fail_mismatch(builder, error)) ||
        !build_seam(builder, &order->before, error) ||
        (order->has_core && !build_core(builder, core, error)) ||
        !build_seam(builder, &order->after, error))
        return false;
    if (order->verdict == VERDICT_REJECTED)
        return fail(error, REPARSE_REJECTED, "the text was rejected outside this shard");
    builder->form.end = builder->offset + order->dropped;
    return order->verdict == VERDICT_CONTINUES ||
           build_last(&builder->cache->stepper, &task, &builder->sink, builder->edge,
                      builder->offset, order->supplied, error);
}

static bool write_order(struct builder *builder, const struct shard *shard, int out,
                        struct reparse_error *error) {
    struct writer *const writer = &builder->writer;
    if (!writer_open(writer, out, STREAM_FOREST, ENCODING_RUNS, builder->automaton, builder->run,
                     error))
        return false;
    writer->form = &builder->form;
    builder->sink = writer_sink(writer);
    put_shard_head(draft_begin(&writer->draft, FRAME_SHARD), &builder->order.head);
    return writer_put(writer, error) &&
           writer_conclude(writer, build_order(builder, shard, error), error);
}

bool shard_build(const struct automaton *automaton, struct stream *plan, const struct shard *shard,
                 const struct run_options *run, int out, bool *plan_sound,
                 struct reparse_error *error) {
    struct builder builder = {automaton, run, .sink = sink_of_nothing()};
    *plan_sound = find_order(&builder, plan, shard, error);
    const bool built =
        *plan_sound && (builder.cache = cache_new(automaton, run, NULL, error)) &&
        (out < 0 ? build_order(&builder, shard, error) : write_order(&builder, shard, out, error));
    writer_free(&builder.writer);
    cache_free(builder.cache);
    order_free(&builder.order);
    return built;
}
