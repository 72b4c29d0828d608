/* One record: its lead, its body in the printer's style, and its end. */
#include "print/plan.h"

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
        .notes = {NO_MATCH, NO_MATCH}};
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
    free(print_state->fillings);
    free(print_state->slots);
    free(print_state->bounds);
    free(print_state);
}

struct print_notes print_state_notes(const struct print_state *print_state) {
    return print_state->notes;
}

void print_state_begin_text(struct print_state *print_state) {
    for (size_t i = 0; i < print_state->filling_count; i++)
        print_state->fillings[i].links.failure = 0;
    print_state->broken = NULL;
    print_state->notes = (struct print_notes){NO_MATCH, NO_MATCH};
    print_state->era++;
}

void print_state_restart(struct print_state *print_state) {
    print_state->era++;
}

void put_lead(const struct print_state *print_state, uint64_t line) {
    const struct print_options *const options = &print_state->printer->options;
    put_literal(print_state, print_state->printer->lead);
    if (options->line_numbers) {
        buffer_decimal(print_state->out, line);
        buffer_byte(print_state->out,
                    options->style == STYLE_JSON || options->style == STYLE_CSV ? ',' : ':');
    }
}

void put_label(struct buffer *out, const struct syntax *syntax, uint32_t node) {
    const struct node *const at = &syntax->nodes.at[node];
    if (at->name != NONE) {
        buffer_string(out, syntax->names.at[at->name]);
    } else if (at->group || node == 0) {
        buffer_decimal(out, at->group);
    } else {
        buffer_byte(out, '#');
        buffer_decimal(out, node);
    }
}

/* True if the text's own line end also ends the record. */
static inline bool put_plain(const struct print_state *print_state, const struct match *match) {
    struct buffer *const out = print_state->out;
    bool has_line_end = false;
    for (uint64_t at = match->start; at < match->end;) {
        const struct slice slice = window_slice(print_state->tree->text, at, match->end);
        has_line_end = slice.at[slice.count - 1] == '\n';
        put_slice(out, slice, ESCAPE_NONE);
        at += slice.count;
    }
    return has_line_end && !print_state->printer->options.nul;
}

static void put_span(const struct print_state *print_state, const struct match *match) {
    put_label(print_state->out, &print_state->printer->automaton->syntax, match->node);
    buffer_byte(print_state->out, '\t');
    buffer_decimal(print_state->out, match->start);
    buffer_byte(print_state->out, '\t');
    buffer_decimal(print_state->out, match->end);
    buffer_byte(print_state->out, '\t');
    put_text(print_state->out, print_state->tree->text, match->start, match->end, ESCAPE_TSV);
}

bool print_record(struct print_state *print_state, struct tree *tree, uint64_t index, uint64_t line,
                  struct buffer *out, struct reparse_error *error) {
    const struct print_options *const options = &print_state->printer->options;
    const enum style style = options->style;
    const struct match match = tree_at(tree, index);
    print_state->tree = tree;
    print_state->out = out;
    if ((options->file_name || options->line_numbers) && style != STYLE_OUTLINE)
        put_lead(print_state, line);
    if (style == STYLE_TEXT) {
        if (put_plain(print_state, &match))
            return true;
    } else if (style == STYLE_JSON) {
        put_json(print_state, index, &match);
    } else if (style == STYLE_SPANS) {
        put_span(print_state, &match);
    } else if (style == STYLE_OUTLINE) {
        put_outline(print_state, index, line);
    } else {
        put_row(print_state, index, &match);
    }
    put_record_end(out, options);
    return !print_state->broken || spool_check(print_state->broken, error);
}
