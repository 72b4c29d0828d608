/* Gives each shard its edges from the chain, and writes the orders as a plan. */
#include "format/automaton_file.h"
#include "shard/chain.h"

/* Takes stretches up to a count, and copies the edge after them. */
static bool take_edge(struct chain *chain, uint64_t count, struct edge *to,
                      struct reparse_error *error) {
    struct stretch stretch = {0};
    bool taken = true;
    while (taken && chain->backlog.taken < count)
        taken = backlog_take(&chain->backlog, 0, &stretch, error);
    stretch_free(&stretch);
    return taken && (edge_assign(to, count ? edge_set(&chain->backlog.in) : set_start()) ||
                     fail_memory(error));
}

static bool fill_accepted(struct chain *chain, size_t shard, uint64_t *offset,
                          struct reparse_error *error) {
    struct order *const order = &chain->orders[shard];
    const bool last = shard + 1 == chain->summaries->count;
    const uint64_t core = chain->cores[shard];
    order->verdict = last ? VERDICT_ACCEPTED : VERDICT_CONTINUES;
    order->head.offset = *offset;
    *offset += order->before.text.count + order->layout.core_length;
    return take_edge(chain, chain->backlog.taken, &order->head.in, error) &&
           (!order->has_core || (take_edge(chain, core, &order->before.out, error) &&
                                 take_edge(chain, core + 1, &order->core_out, error))) &&
           (!last || take_edge(chain, chain->backlog.count, &order->after.out, error));
}

static bool fill_rejected(struct chain *chain, size_t shard, struct reparse_error *error) {
    struct order *const order = &chain->orders[shard];
    order->verdict = VERDICT_REJECTED;
    order->has_core = shard == chain->faulty;
    order->before.text.count = 0;
    order->head.offset = chain->place.offset;
    return edge_assign(&order->head.in, edge_set(&chain->backlog.edge)) || fail_memory(error);
}

static bool write_plan(struct chain *chain, int out, struct reparse_error *error) {
    struct stream stream;
    struct draft draft = {0};
    uint64_t offset = chain->first_offset;
    bool written = stream_begin(&stream, out, STREAM_PLAN, chain->summaries->automaton,
                                chain->summaries->run->kernels, error);
    for (size_t i = 0; written && i < chain->summaries->count; i++) {
        struct order *const order = &chain->orders[i];
        order->head.index = (uint32_t)i + 1;
        order->head.count = (uint32_t)chain->summaries->count;
        order->head.plan = chain->summaries->sum;
        order->layout = summaries_summary(chain->summaries, i)->layout;
        written = chain->rejection.code ? fill_rejected(chain, i, error)
                                        : fill_accepted(chain, i, &offset, error);
        put_order(draft_begin(&draft, FRAME_ORDER), order);
        written = written && stream_put(&stream, &draft, error);
    }
    free(draft.fields.at);
    return written;
}

bool shard_join(const struct automaton *automaton, const int *fds, size_t count,
                const struct run_options *run, int out, size_t *culprit,
                struct reparse_error *error) {
    struct summaries summaries = {automaton, run, .count = count};
    struct chain chain = {.summaries = &summaries};
    const bool joined = summaries_read(&summaries, fds, culprit, error) &&
                        chain_join(&chain, error) && write_plan(&chain, out, error);
    if (joined && chain.rejection.code)
        *error = chain.rejection;
    chain_free(&chain);
    summaries_free(&summaries);
    return joined && !chain.rejection.code;
}
