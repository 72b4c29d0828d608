/* Prints a row of TSV or CSV, or fills in a template.
 *
 * A field that can occur several times is a list. Its cell holds one record of CSV, so that a comma
 * inside a value differs from one between values, and is then escaped like any other cell. */
#include "print/plan.h"
#include "query/number.h"

/* Whether a spreadsheet would run a cell that starts with this text, and ends with it if `alone`.
 */
static bool is_formula(struct window *text, uint64_t start, uint64_t end, bool alone) {
    if (start == end)
        return false;
    const uint8_t first = window_slice(text, start, end).at[0];
    struct decimal number;
    if (first != '+' && first != '-')
        return first == '=' || first == '@' || first == '\t' || first == '\r';
    return !alone || !((first == '-' && end - start == 1) ||
                       decimal_read(&number, (struct value){text, start, end, false}));
}

static void put_csv_cell(struct buffer *out, struct window *text, uint64_t start, uint64_t end,
                         bool raw) {
    const bool quoted = csv_needs_quotes(text, start, end);
    if (quoted)
        buffer_byte(out, '"');
    if (!raw && is_formula(text, start, end, true))
        buffer_byte(out, '\'');
    put_text(out, text, start, end, ESCAPE_CSV);
    if (quoted)
        buffer_byte(out, '"');
}

void put_csv_name(struct buffer *out, const char *name, size_t length, bool raw) {
    struct buffer copy = {0};
    struct window text = window_of_name(&copy, name, length, out);
    put_csv_cell(out, &text, 0, text.end, raw);
    free(copy.at);
}

/* Each of the list's own quotes is doubled once more in a cell of CSV. */
static void put_list_quote(struct buffer *out, enum escape escape) {
    buffer_add(out, "\"\"", escape == ESCAPE_CSV ? 2 : 1);
}

static void put_quoted_item(const struct print_state *print_state, struct value item,
                            enum escape escape) {
    put_list_quote(print_state->out, escape);
    for (uint64_t at = item.start; at < item.end;) {
        struct slice slice = window_slice(item.text, at, item.end);
        at += slice.count;
        while (slice.count) {
            const uint8_t *const quote = memchr(slice.at, '"', slice.count);
            const size_t count = quote ? (size_t)(quote - slice.at) + 1 : slice.count;
            put_slice(print_state->out, (struct slice){slice.at, count}, escape);
            if (quote)
                put_list_quote(print_state->out, escape);
            slice = (struct slice){slice.at + count, slice.count - count};
        }
    }
    put_list_quote(print_state->out, escape);
}

/* A sole empty value is quoted to tell it from none. */
static bool item_needs_quotes(struct value item, uint64_t count) {
    return (count == 1 && item.start == item.end) ||
           csv_needs_quotes(item.text, item.start, item.end);
}

static inline struct value item_at(struct print_state *print_state, uint64_t index) {
    const struct match match = tree_at(print_state->tree, index);
    return match_value(print_state, &match);
}

SPECIALIZED void put_list(struct print_state *print_state, const struct cell *cell,
                          enum escape escape) {
    const struct slot slot = print_state->slots[cell->slot];
    uint64_t index = slot.first;
    for (uint64_t done = 0; done < slot.count; done++) {
        if (done) {
            index = print_state_next_in_slot(print_state, cell, index);
            buffer_byte(print_state->out, ',');
        }
        const struct value item = item_at(print_state, index);
        if (item_needs_quotes(item, slot.count))
            put_quoted_item(print_state, item, escape);
        else
            put_text(print_state->out, item.text, item.start, item.end, escape);
    }
}

static void put_csv_list(struct print_state *print_state, const struct cell *cell) {
    const struct slot *const slot = &print_state->slots[cell->slot];
    const bool raw = print_state->printer->options.raw_cells;
    const struct value first = item_at(print_state, slot->first);
    const bool opens_quoted = item_needs_quotes(first, slot->count);
    if (slot->count == 1 && !opens_quoted) {
        put_csv_cell(print_state->out, first.text, first.start, first.end, raw);
        return;
    }
    buffer_byte(print_state->out, '"');
    if (!raw && !opens_quoted && is_formula(first.text, first.start, first.end, false))
        buffer_byte(print_state->out, '\'');
    put_list(print_state, cell, ESCAPE_CSV);
    buffer_byte(print_state->out, '"');
}

SPECIALIZED void put_cell(struct print_state *print_state, const struct cell *cell,
                          enum escape escape) {
    if (cell->is_list && escape == ESCAPE_CSV) {
        put_csv_list(print_state, cell);
    } else if (cell->is_list) {
        put_list(print_state, cell, escape);
    } else {
        const struct value value = cell_value(print_state, cell);
        if (escape == ESCAPE_CSV)
            put_csv_cell(print_state->out, value.text, value.start, value.end,
                         print_state->printer->options.raw_cells);
        else
            put_text(print_state->out, value.text, value.start, value.end, escape);
    }
}

SPECIALIZED void put_cells(struct print_state *print_state, const struct plan *plan,
                           enum escape escape) {
    const struct cell *const cells = print_state->printer->cells.at;
    for (size_t i = plan->first_cell, end = i + plan->cell_count; i < end; i++) {
        const struct cell *const cell = &cells[i];
        const struct slot *const slot = &print_state->slots[cell->slot];
        if (escape != ESCAPE_CSV && !cell->is_list && !cell->converts && is_short(slot)) {
            put_sole(print_state, cell, slot, escape);
            continue;
        }
        put_literal(print_state, cell->before);
        if (slot->count)
            put_cell(print_state, cell, escape);
    }
}

/* Readers of CSV skip a blank line, so a row of one empty cell must quote it. */
static bool is_blank_row(struct print_state *print_state, const struct plan *plan) {
    const struct printer *const printer = print_state->printer;
    if (plan->cell_count != 1 || printer->has_lead)
        return false;
    const struct cell *const cell = &printer->cells.at[plan->first_cell];
    if (!print_state->slots[cell->slot].count || cell->is_list)
        return !print_state->slots[cell->slot].count;
    const struct value value = cell_value(print_state, cell);
    return value.start == value.end;
}

void put_row(struct print_state *print_state, uint64_t index, const struct match *match) {
    const struct printer *const printer = print_state->printer;
    const struct plan *const plan = &printer->plans[match->node];
    print_state_fill(print_state, plan, index);
    if (printer->options.style == STYLE_TSV) {
        put_cells(print_state, plan, ESCAPE_TSV);
    } else if (printer->options.style == STYLE_TEMPLATE) {
        put_cells(print_state, plan, ESCAPE_NONE);
        put_literal(print_state, printer->ending);
    } else if (is_blank_row(print_state, plan)) {
        buffer_string(print_state->out, "\"\"");
    } else {
        put_cells(print_state, plan, ESCAPE_CSV);
    }
}
