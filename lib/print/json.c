/* Prints a match as one JSON value, in the shape that its node's plan gives. */
#include "print/plan.h"

static void put_object(struct print_state *print_state, const struct plan *plan, uint64_t index,
                       bool flat);

void put_json_string(struct print_state *print_state, struct buffer *out, struct value value,
                     uint64_t offset) {
    buffer_byte(out, '"');
    const uint64_t invalid = put_text(out, value.text, value.start, value.end, ESCAPE_JSON);
    buffer_byte(out, '"');
    if (invalid != NO_MATCH)
        print_state->notes.invalid_utf8 =
            MIN(print_state->notes.invalid_utf8,
                value.text == print_state->tree->text ? invalid : offset);
}

/* The pattern's :int and :float concern only JSON, and come after all conversions. */
void put_json_scalar(struct print_state *print_state, struct value value,
                     const struct match *match) {
    const struct printer *const printer = print_state->printer;
    const enum field_type type =
        (enum field_type)printer->automaton->syntax.nodes.at[match->node].type;
    if ((type == FIELD_INT || type == FIELD_FLOAT) && !value.is_number &&
        !printer->conversions[match->node].own_text &&
        !convert_to_number(&print_state->converter, &value))
        print_state->notes.not_a_number = MIN(print_state->notes.not_a_number, match->start);
    if (value.is_number)
        put_text(print_state->out, value.text, value.start, value.end, ESCAPE_NONE);
    else
        put_json_string(print_state, print_state->out, value, match->start);
}

static inline void put_match(struct print_state *print_state, uint64_t index, bool flat) {
    const struct printer *const printer = print_state->printer;
    const struct match match = tree_at(print_state->tree, index);
    if (printer->conversions[match.node].reduction == CONVERT_MAP)
        put_lone_pair(print_state, index);
    else if (!flat && printer->objects[match.node].cell_count)
        put_object(print_state, &printer->objects[match.node], index, false);
    else
        put_json_scalar(print_state, match_value(print_state, &match), &match);
}

static void put_array(struct print_state *print_state, const struct cell *cell, bool flat) {
    const struct slot slot = print_state->slots[cell->slot];
    uint64_t index = slot.first;
    buffer_byte(print_state->out, '[');
    for (uint64_t left = slot.count; left && !print_state->tree->matches.failure; left--) {
        put_match(print_state, index, flat);
        if (left > 1) {
            buffer_byte(print_state->out, ',');
            index = print_state_next_in_slot(print_state, cell, index);
        }
    }
    buffer_byte(print_state->out, ']');
}

void put_json_cell(struct print_state *print_state, const struct cell *cell, bool flat) {
    const struct slot *const slot = &print_state->slots[cell->slot];
    if (cell->is_list) {
        put_array(print_state, cell, flat);
    } else if (cell->reduction == CONVERT_MAP) {
        put_map(print_state, cell);
    } else if (!slot->count) {
        buffer_string(print_state->out, "null");
    } else if (cell->reduction == CONVERT_JOIN) {
        const struct match first = tree_at(print_state->tree, slot->first);
        put_json_scalar(print_state, cell_value(print_state, cell), &first);
    } else {
        put_match(print_state, cell->reduction == CONVERT_LAST ? slot->last : slot->first, flat);
    }
}

/* A tree that has failed gives matches of node 0, whose object would then never end. */
static void put_object(struct print_state *print_state, const struct plan *plan, uint64_t index,
                       bool flat) {
    const struct cell *cell = print_state->printer->cells.at + plan->first_cell;
    print_state_fill(print_state, plan, index);
    if (print_state->tree->matches.failure)
        return;
    for (const struct cell *const end = cell + plan->cell_count; cell < end; cell++) {
        const struct slot *const slot = &print_state->slots[cell->slot];
        if (cell->is_string && is_short(slot)) {
            put_sole(print_state, cell, slot, ESCAPE_JSON);
            continue;
        }
        put_literal(print_state, cell->before);
        put_json_cell(print_state, cell, flat);
    }
    put_literal(print_state, plan->closing);
}

void put_json(struct print_state *print_state, uint64_t index, const struct match *match) {
    const struct printer *const printer = print_state->printer;
    if (printer->options.fields)
        put_object(print_state, &printer->plans[match->node], index, true);
    else
        put_match(print_state, index, false);
}
