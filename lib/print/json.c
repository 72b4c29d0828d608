/* Prints a match as one JSON value, in the shape that its node's plan gives. */
#include "print/number.h"
#include "print/plan.h"

static void put_object(struct pen *pen, const struct plan *plan, uint64_t index);

static bool put_number(struct pen *pen, const struct match *match) {
    struct decimal number;
    if (!decimal_read(&number, pen->tree->text, match->start, match->end)) {
        pen->notes.not_a_number = MIN(pen->notes.not_a_number, match->start);
        return false;
    }
    decimal_put_json(&number, pen->tree->text, pen->out);
    return true;
}

SPECIALIZED void put_value(struct pen *pen, uint64_t index, const struct match *match) {
    const struct printer *const printer = pen->printer;
    struct buffer *const out = pen->out;
    if (printer->plans[match->node].cell_count) {
        put_object(pen, &printer->plans[match->node], index);
        return;
    }
    if (printer->automaton->syntax.nodes.at[match->node].type != FIELD_TEXT &&
        put_number(pen, match))
        return;
    buffer_byte(out, '"');
    const uint64_t invalid = put_text(out, pen->tree->text, match->start, match->end, ESCAPE_JSON);
    buffer_byte(out, '"');
    pen->notes.invalid_utf8 = MIN(pen->notes.invalid_utf8, invalid);
}

static void put_array(struct pen *pen, const struct cell *cell) {
    const struct slot slot = pen->slots[cell->slot];
    uint64_t index = slot.first;
    buffer_byte(pen->out, '[');
    for (uint64_t left = slot.count; left && !pen->tree->matches.failure; left--) {
        const struct match item = tree_at(pen->tree, index);
        put_value(pen, index, &item);
        if (left > 1) {
            buffer_byte(pen->out, ',');
            index = pen_next_in_slot(pen, cell, index);
        }
    }
    buffer_byte(pen->out, ']');
}

/* A tree that has failed gives matches of node 0, whose object would then never end. */
static void put_object(struct pen *pen, const struct plan *plan, uint64_t index) {
    const struct cell *cell = pen->printer->cells.at + plan->first_cell;
    pen_fill(pen, plan, index, true);
    if (pen->tree->matches.failure)
        return;
    for (const struct cell *const end = cell + plan->cell_count; cell < end; cell++) {
        const struct slot *const slot = &pen->slots[cell->slot];
        if (cell->is_string && is_short(slot)) {
            put_sole(pen, cell, slot, ESCAPE_JSON);
            continue;
        }
        put_literal(pen, cell->before);
        if (cell->is_list) {
            put_array(pen, cell);
        } else if (slot->count) {
            const struct match member = tree_at(pen->tree, slot->first);
            put_value(pen, slot->first, &member);
        } else {
            buffer_string(pen->out, "null");
        }
    }
    buffer_byte(pen->out, '}');
}

void put_json(struct pen *pen, uint64_t index, const struct match *match) {
    const struct print_options *const options = &pen->printer->options;
    const bool wrapped = options->file_name || options->line_numbers;
    if (wrapped)
        buffer_string(pen->out, "\"match\":");
    put_value(pen, index, match);
    if (wrapped)
        buffer_byte(pen->out, '}');
}
