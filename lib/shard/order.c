#include "shard/order.h"

#include "format/form.h"
#include "parse/build.h"

static void put_seam(struct buffer *out, const struct seam *seam) {
    put_bytes(out, seam->text.at, seam->text.count);
    put_set(out, edge_set(&seam->out));
}

void put_order(struct buffer *out, const struct order *order) {
    const uint64_t numbers[] = {order->verdict,        order->has_core,         order->core_sum,
                                order->distance.lines, order->distance.columns, order->supplied};
    put_shard_head(out, &order->head);
    put_layout(out, &order->layout);
    for (size_t i = 0; i < LENGTH(numbers); i++)
        put_number(out, numbers[i]);
    put_seam(out, &order->before);
    put_set(out, edge_set(&order->core_out));
    put_seam(out, &order->after);
    if (order->dropped)
        put_number(out, order->dropped);
}

static void get_seam(struct wire *wire, const struct automaton *automaton, struct seam *seam) {
    size_t count;
    const uint8_t *const bytes = get_bytes(wire, &count);
    buffer_add(&seam->text, bytes, count);
    wire_allocated(wire, buffer_room(&seam->text, TEXT_PADDING) && !seam->text.failed);
    get_set(wire, automaton, &seam->out);
    wire_expect(wire, seam->out.terminals.count || !count);
}

bool get_order(struct wire *wire, const struct automaton *automaton, struct order *order,
               struct reparse_error *error) {
    if (!get_shard_head(wire, automaton, &order->head, error))
        return false;
    get_layout(wire, &order->layout);
    order->verdict = (enum verdict)get_u32(wire, VERDICT_CONTINUES);
    order->has_core = get_u32(wire, 1);
    order->core_sum = get_u32(wire, UINT32_MAX);
    order->distance.lines = get_number(wire, OFFSET_LIMIT);
    order->distance.columns = get_number(wire, OFFSET_LIMIT);
    order->supplied = get_u32(wire, SUPPLIED_LIMIT);
    get_seam(wire, automaton, &order->before);
    get_set(wire, automaton, &order->core_out);
    get_seam(wire, automaton, &order->after);
    order->dropped = wire->at < wire->end ? get_u32(wire, DROPPED_LIMIT) : 0;
    return wire_finish(wire, error);
}

void order_free(struct order *order) {
    edge_free(&order->head.in);
    free(order->before.text.at);
    edge_free(&order->before.out);
    edge_free(&order->core_out);
    free(order->after.text.at);
    edge_free(&order->after.out);
    *order = (struct order){0};
}
