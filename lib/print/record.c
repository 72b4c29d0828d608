/* One record: its lead, its body in the printer's style, and its end. */
#include "print/plan.h"
#include "print/symbols.h"

struct print_state *print_state_new(const struct printer *printer) {
    struct print_state *const print_state = malloc(sizeof *print_state);
    if (!print_state)
        return NULL;
    *print_state = (struct print_state){
        .printer = printer,
        .slots = calloc(printer->slot_count, sizeof *print_state->slots),
        .fillings = calloc(printer->scopes.count + 1, sizeof *print_state->fillings),
        .era = 1,
        .filling_count = printer->scopes.count,
        .notes = no_print_notes()};
    converter_init(&print_state->converter, printer->automaton, printer->conversions);
    if (print_state->slots && print_state->fillings)
        return print_state;
    print_state_free(print_state);
    return NULL;
}

void print_state_free(struct print_state *print_state) {
    if (!print_state)
        return;
    for (size_t i = 0; print_state->fillings && i < print_state->filling_count; i++)
        spool_free(&print_state->fillings[i].links);
    converter_free(&print_state->converter);
    print_state_free_maps(print_state);
    drawing_free(&print_state->drawing);
    free(print_state->fillings);
    free(print_state->slots);
    free(print_state->flat_rows);
    free(print_state);
}

struct print_notes print_state_notes(const struct print_state *print_state) {
    struct print_notes notes = print_state->notes;
    notes.unconverted = print_state->converter.unconverted;
    return notes;
}

void print_state_begin_text(struct print_state *print_state) {
    for (size_t i = 0; i < print_state->filling_count; i++)
        print_state->fillings[i].links.failure = 0;
    converter_restart(&print_state->converter);
    print_state->key.failed = print_state->map_text.failed = false;
    print_state->broken = NULL;
    print_state->notes = no_print_notes();
    print_state->era++;
}

void print_state_restart(struct print_state *print_state) {
    print_state->era++;
}

void print_state_aim(struct print_state *print_state, struct tree *tree, struct buffer *out) {
    print_state->tree = tree;
    print_state->out = out;
}

bool print_state_check(const struct print_state *print_state, struct reparse_error *error) {
    return (!print_state->broken || spool_check(print_state->broken, error)) &&
           converter_check(&print_state->converter, error);
}

/* Fills and returns the cell of a match that stands for several. NULL for any other match. */
static const struct cell *gather(struct print_state *print_state, uint64_t index,
                                 const struct match *match) {
    const struct printer *const printer = print_state->printer;
    if (!printer->gatherings || !printer->gatherings[match->node].cell_count)
        return NULL;
    print_state_fill(print_state, &printer->gatherings[match->node], index);
    const struct cell *const cell = &printer->cells.at[printer->gatherings[match->node].first_cell];
    return print_state->slots[cell->slot].count ? cell : NULL;
}

/* True if the text's own line end also ends the record. */
static inline bool put_plain(const struct print_state *print_state, struct value value) {
    bool has_line_end = false;
    for (uint64_t at = value.start; at < value.end;) {
        const struct slice slice = window_slice(value.text, at, value.end);
        has_line_end = slice.at[slice.count - 1] == '\n';
        put_slice(print_state->out, slice, ESCAPE_NONE);
        at += slice.count;
    }
    return has_line_end && !print_state->printer->options.nul;
}

/* Matches that were gathered span from the first one's start to the last one's end. */
static void put_span(struct print_state *print_state, const struct match *match,
                     const struct cell *gathered) {
    struct buffer *const out = print_state->out;
    put_label(out, &print_state->printer->automaton->syntax, match->node);
    buffer_byte(out, '\t');
    buffer_decimal(out, match->start);
    buffer_byte(out, '\t');
    buffer_decimal(
        out, gathered ? tree_at(print_state->tree, print_state->slots[gathered->slot].last).end
                      : match->end);
    buffer_byte(out, '\t');
    const struct value value =
        gathered ? cell_value(print_state, gathered) : match_value(print_state, match);
    put_text(out, value.text, value.start, value.end, ESCAPE_TSV);
}

static void put_json_record(struct print_state *print_state, uint64_t index,
                            const struct match *match, const struct cell *gathered) {

    if (gathered)
        put_json_cell(print_state, gathered, false);
    else
        put_json(print_state, index, match);
    if (print_state->printer->has_lead)
        buffer_byte(print_state->out, '}');
}

static void put_drawing(struct print_state *print_state, uint64_t index) {
    struct drawing *const drawing = &print_state->drawing;
    drawing_add(drawing, print_state->printer->automaton, print_state->tree, index);
    drawing_print(drawing, print_state->printer->automaton, print_state->tree->text,
                  print_state->out);
}

/* Returns whether the record needs its end. */
static bool put_body(struct print_state *print_state, uint64_t index, const struct match *match) {
    const struct print_options *const options = &print_state->printer->options;
    const struct cell *const gathered = gather(print_state, index, match);
    switch (options->style) {
    case STYLE_TEXT:
        return !put_plain(print_state, gathered ? cell_value(print_state, gathered)
                                                : match_value(print_state, match));
    case STYLE_JSON:
        put_json_record(print_state, index, match, gathered);
        return true;
    case STYLE_SPANS:
        put_span(print_state, match, gathered);
        return true;
    case STYLE_OUTLINE:
        put_outline(print_state, index);
        return true;
    case STYLE_DRAWING:
        put_drawing(print_state, index);
        return false;
    default:
        put_row(print_state, index, match);
        return !options->replaces;
    }
}

bool print_record(struct print_state *print_state, struct tree *tree, uint64_t index,
                  struct lead lead, struct buffer *out, struct reparse_error *error) {
    const struct printer *const printer = print_state->printer;
    const struct match match = tree_at(tree, index);
    print_state_aim(print_state, tree, out);
    if (printer->has_lead) {
        print_state->lead = lead;
        find_pattern(print_state, index, &match);
        if (printer->options.style != STYLE_OUTLINE)
            put_lead(print_state);
    }
    if (put_body(print_state, index, &match))
        put_record_end(out, &printer->options);
    return print_state_check(print_state, error);
}
