/* What conversions do to a cell. A reduction makes one value of the matches in its slot. */
#include "print/plan.h"

void cell_describe(struct cell *cell, const struct printer *printer, const uint32_t *nodes,
                   size_t count, bool several) {
    const bool flat = !printer->objects; /* rows are planned before any object */
    cell->reduction = count ? printer->conversions[nodes[0]].reduction : CONVERT_NOTHING;
    cell->is_list = several && !cell->reduction;
    cell->converts = cell->reduction;
    cell->is_scalar = !several && !cell->reduction;
    bool typed = false;
    for (size_t i = 0; i < count; i++) {
        cell->converts |= printer->conversions[nodes[i]].count > 0;
        cell->is_scalar &= flat || !is_object(printer, nodes[i]);
        typed |= printer->automaton->syntax.nodes.at[nodes[i]].type != FIELD_TEXT;
    }
    cell->is_string = cell->is_scalar && !cell->converts && !typed;
}

bool plan_gathering(struct printer *printer, struct plan *plan, uint32_t target, struct cell *cell,
                    struct reparse_error *error) {
    const struct node *const nodes = printer->automaton->syntax.nodes.at;
    const uint32_t holder = query_gathers_within(printer->query, target), name = nodes[target].name;
    u32_vec namesakes = {0};
    bool planned = plan_spend(printer, nodes[holder].end - holder, error);
    for (uint32_t node = holder + 1; planned && node < nodes[holder].end; node++)
        if (node == target || (name != NONE && nodes[node].name == name && printer->targets[node]))
            planned = vec_push(&namesakes, node) || fail_memory(error);
    planned =
        planned && plan_lone_scope(printer, plan, holder, &namesakes, SCOPE_OUTERMOST, cell, error);
    cell_describe(cell, printer, &target, 1, true);
    printer->looks_outside = true;
    free(namesakes.at);
    return planned;
}

static struct value join_slot(struct print_state *print_state, const struct cell *cell) {
    const struct slot slot = print_state->slots[cell->slot];
    join_begin(&print_state->converter, slot.start);
    for (uint64_t index = slot.first, left = slot.count;;) {
        const struct match match = tree_at(print_state->tree, index);
        join_match(&print_state->converter, print_state->tree->text, &match);
        if (!--left)
            return join_end(&print_state->converter, match.node);
        index = print_state_next_in_slot(print_state, cell, index);
    }
}

static struct value spell_map(struct print_state *print_state, const struct cell *cell) {
    struct buffer *const out = print_state->out, *const text = &print_state->map_text;
    text->count = 0;
    print_state->out = text;
    put_map(print_state, cell);
    print_state->out = out;
    print_state->map_window = window_of_buffer(text, out);
    return (struct value){&print_state->map_window, 0, print_state->map_window.end, false};
}

struct value cell_value(struct print_state *print_state, const struct cell *cell) {
    const struct slot *const slot = &print_state->slots[cell->slot];
    if (!cell->converts)
        return (struct value){print_state->tree->text, slot->start, slot->end, false};
    if (cell->reduction == CONVERT_JOIN)
        return join_slot(print_state, cell);
    if (cell->reduction == CONVERT_MAP)
        return spell_map(print_state, cell);
    const struct match match =
        tree_at(print_state->tree, cell->reduction == CONVERT_LAST ? slot->last : slot->first);
    return match_value(print_state, &match);
}

void put_scalar_cell(struct print_state *print_state, const struct match *match) {
    const enum style style = print_state->printer->options.style;
    const struct value value = match_value(print_state, match);
    if (style == STYLE_JSON)
        put_json_scalar(print_state, value, match);
    else if (style == STYLE_TSV)
        put_text(print_state->out, value.text, value.start, value.end, ESCAPE_TSV);
    else
        put_text(print_state->out, value.text, value.start, value.end, ESCAPE_NONE);
}
