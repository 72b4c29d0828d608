/* Prints a match as one JSON value, in the shape that its node's plan gives. */
#include "print/number.h"
#include "print/plan.h"

static void put_object(struct print_state *print_state, const struct plan *plan, uint64_t index);

static bool put_number(struct print_state *print_state, const struct match *match) {
    struct decimal number;
    if (!decimal_read(&number, print_state->tree->text, match->start, match->end)) {
        print_state->notes.not_a_number = MIN(print_state->notes.not_a_number, match->start);
        return false;
    }
    decimal_put_json(&number, print_state->tree->text, print_state->out);
    return true;
}

SPECIALIZED void put_value(struct print_state *print_state, uint64_t index,
                           const struct match *match) {
    const struct printer *const printer = print_state->printer;
    struct buffer *const out = print_state->out;
    if (printer->plans[match->node].cell_count) {
        put_object(print_state, &printer->plans[match->node], index);
        return;
    }
    if (printer->automaton->syntax.nodes.at[match->node].type != FIELD_TEXT &&
        put_number(print_state, match))
        return;
    buffer_byte(out, '"');
    const uint64_t invalid =
        put_text(out, print_state->tree->text, match->start, match->end, ESCAPE_JSON);
    buffer_byte(out, '"');
    print_state->notes.invalid_utf8 = MIN(print_state->notes.invalid_utf8, invalid);
}

static void put_array(struct print_state *print_state, const struct cell *cell) {
    const struct slot slot = print_state->slots[cell->slot];
    uint64_t index = slot.first;
    buffer_byte(print_state->out, '[');
    for (uint64_t left = slot.count; left && !print_state->tree->matches.failure; left--) {
        const struct match item = tree_at(print_state->tree, index);
        put_value(print_state, index, &item);
        if (left > 1) {
            buffer_byte(print_state->out, ',');
            index = print_state_next_in_slot(print_state, cell, index);
        }
    }
    buffer_byte(print_state->out, ']');
}

/* A tree that has failed gives matches of node 0, whose object would then never end. */
static void put_object(struct print_state *print_state, const struct plan *plan, uint64_t index) {
    const struct cell *cell = print_state->printer->cells.at + plan->first_cell;
    print_state_fill(print_state, plan, index, true);
    if (print_state->tree->matches.failure)
        return;
    for (const struct cell *const end = cell + plan->cell_count; cell < end; cell++) {
        const struct slot *const slot = &print_state->slots[cell->slot];
        if (cell->is_string && is_short(slot)) {
            put_sole(print_state, cell, slot, ESCAPE_JSON);
            continue;
        }
        put_literal(print_state, cell->before);
        if (cell->is_list) {
            put_array(print_state, cell);
        } else if (slot->count) {
            const struct match member = tree_at(print_state->tree, slot->first);
            put_value(print_state, slot->first, &member);
        } else {
            buffer_string(print_state->out, "null");
        }
    }
    buffer_byte(print_state->out, '}');
}

void put_json(struct print_state *print_state, uint64_t index, const struct match *match) {
    const struct print_options *const options = &print_state->printer->options;
    const bool wrapped = options->file_name || options->line_numbers;
    if (wrapped)
        buffer_string(print_state->out, "\"match\":");
    put_value(print_state, index, match);
    if (wrapped)
        buffer_byte(print_state->out, '}');
}
