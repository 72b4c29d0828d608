/* One record: its lead, its body in the printer's style, and its end. */
#include "print/plan.h"

struct pen *pen_new(const struct printer *printer) {
    struct pen *const pen = malloc(sizeof *pen);
    if (!pen)
        return NULL;
    *pen = (struct pen){.printer = printer,
                        .slots = calloc(printer->slot_count, sizeof *pen->slots),
                        .fillings = calloc(printer->scopes.count + 1, sizeof *pen->fillings),
                        .era = 1,
                        .filling_count = printer->scopes.count,
                        .notes = {NO_MATCH, NO_MATCH}};
    if (pen->slots && pen->fillings)
        return pen;
    pen_free(pen);
    return NULL;
}

void pen_free(struct pen *pen) {
    if (!pen)
        return;
    for (size_t i = 0; pen->fillings && i < pen->filling_count; i++)
        spool_free(&pen->fillings[i].links);
    free(pen->fillings);
    free(pen->slots);
    free(pen->bounds);
    free(pen);
}

struct print_notes pen_notes(const struct pen *pen) {
    return pen->notes;
}

void pen_restart(struct pen *pen) {
    pen->era++;
}

void put_lead(const struct pen *pen, uint64_t line) {
    const struct print_options *const options = &pen->printer->options;
    put_literal(pen, pen->printer->lead);
    if (options->line_numbers) {
        buffer_decimal(pen->out, line);
        buffer_byte(pen->out,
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
static inline bool put_plain(const struct pen *pen, const struct match *match) {
    struct buffer *const out = pen->out;
    bool has_line_end = false;
    for (uint64_t at = match->start; at < match->end;) {
        const struct slice slice = window_slice(pen->tree->text, at, match->end);
        has_line_end = slice.at[slice.count - 1] == '\n';
        put_slice(out, slice, ESCAPE_NONE);
        at += slice.count;
    }
    return has_line_end && !pen->printer->options.nul;
}

static void put_span(const struct pen *pen, const struct match *match) {
    put_label(pen->out, &pen->printer->automaton->syntax, match->node);
    buffer_byte(pen->out, '\t');
    buffer_decimal(pen->out, match->start);
    buffer_byte(pen->out, '\t');
    buffer_decimal(pen->out, match->end);
    buffer_byte(pen->out, '\t');
    put_text(pen->out, pen->tree->text, match->start, match->end, ESCAPE_TSV);
}

bool pen_print(struct pen *pen, struct tree *tree, uint64_t index, uint64_t line,
               struct buffer *out, struct reparse_error *error) {
    const struct print_options *const options = &pen->printer->options;
    const enum style style = options->style;
    const struct match match = tree_at(tree, index);
    pen->tree = tree;
    pen->out = out;
    if ((options->file_name || options->line_numbers) && style != STYLE_OUTLINE)
        put_lead(pen, line);
    if (style == STYLE_TEXT) {
        if (put_plain(pen, &match))
            return true;
    } else if (style == STYLE_JSON) {
        put_json(pen, index, &match);
    } else if (style == STYLE_SPANS) {
        put_span(pen, &match);
    } else if (style == STYLE_OUTLINE) {
        put_outline(pen, index, line);
    } else {
        put_row(pen, index, &match);
    }
    put_record_end(out, options);
    return !pen->broken || spool_check(pen->broken, error);
}
