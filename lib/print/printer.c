/* Makes a printer: checks the options, plans the targets and spells what never changes. */
#include "print/plan.h"

static bool plan_style(struct printer *printer, struct reparse_error *error) {
    const enum style style = printer->options.style;
    if (printer->options.fields && style != STYLE_TSV && style != STYLE_CSV)
        return fail(error, REPARSE_BAD_REQUEST, "--fields chooses columns; add --tsv or --csv");
    if (style == STYLE_TEXT || style == STYLE_SPANS)
        return true;
    if (style == STYLE_OUTLINE)
        return plan_outlines(printer, error);
    printer->plans = calloc(printer->automaton->syntax.nodes.count, sizeof *printer->plans);
    if (!printer->plans)
        return fail_memory(error);
    return style == STYLE_JSON ? plan_objects(printer, error)
                               : printer_read_fields(printer, error) && plan_rows(printer, error);
}

static void spell_json_lead(struct buffer *out, const struct print_options *options) {
    buffer_byte(out, '{');
    if (options->file_name) {
        buffer_string(out, "\"file\":\"");
        put_name(out, options->file_name, ESCAPE_JSON);
        buffer_string(out, "\",");
    }
    if (options->line_numbers)
        buffer_string(out, "\"line\":");
}

/* All that precedes the line's number. */
static void spell_lead(struct buffer *out, const struct print_options *options) {
    const char *const name = options->file_name;
    if (options->style == STYLE_JSON) {
        spell_json_lead(out, options);
    } else if (name && options->style == STYLE_CSV) {
        put_csv_name(out, name, strlen(name), options->raw_cells);
        buffer_byte(out, ',');
    } else if (name) {
        const bool tabs = options->style == STYLE_TSV || options->style == STYLE_SPANS;
        put_name(out, name, tabs ? ESCAPE_TSV : ESCAPE_NONE);
        buffer_byte(out, ':');
    }
}

static bool can_hold(const struct printer *printer, uint32_t code) {
    const struct automaton *const automaton = printer->automaton;
    const struct node *const nodes = automaton->syntax.nodes.at;
    const struct scope *const scope = &printer->scopes.at[0];
    if (code == '\n' && automaton->settings.framing == FRAMING_LINES)
        return false;
    for (uint32_t n = scope->holder, end = 0; n < nodes[scope->holder].end; n++) {
        if (n - scope->holder < scope->width &&
            printer->slot_tables.at[scope->table + n - scope->holder] != NO_SLOT)
            end = MAX(end, nodes[n].end);
        if (n < end && nodes[n].kind == NODE_TERMINAL &&
            charset_has(automaton_charset(automaton, nodes[n].charset), code))
            return true;
    }
    return false;
}

/* A CRLF is a line end to the pattern, so a field that can hold one is caught by its LF. */
static void list_readable_escapes(struct printer *printer) {
    char *to = printer->readable_escapes;
    for (const char *byte = "\n\t\r\\"; *byte; byte++)
        if (printer->scopes.count != 1 || can_hold(printer, (uint8_t)*byte))
            *to++ = *byte;
}

/* The lead is the last of the literals, so it can be spelled anew. */
bool printer_rename(struct printer *printer, const char *file_name) {
    static const uint8_t padding[STRIDE];
    printer->options.file_name = file_name;
    printer->literals.count = printer->lead.at;
    printer->literals.failed = false;
    spell_lead(&printer->literals, &printer->options);
    printer->lead = literal_since(printer, printer->lead.at);
    buffer_add(&printer->literals, padding, sizeof padding);
    return !printer->literals.failed;
}

static bool prepare(struct printer *printer, struct reparse_error *error) {
    const size_t count = printer->automaton->syntax.nodes.count;
    printer->tracked = malloc(count * sizeof *printer->tracked);
    if (!printer->tracked)
        return fail_memory(error);
    memcpy(printer->tracked, printer->targets, count * sizeof *printer->tracked);
    if (!plan_style(printer, error))
        return false;
    list_readable_escapes(printer);
    printer->lead.at = (uint32_t)printer->literals.count;
    return (!printer->literals.failed && !printer->header.failed &&
            printer_rename(printer, printer->options.file_name)) ||
           fail_memory(error);
}

struct printer *printer_new(const struct automaton *automaton, const struct query *query,
                            const struct print_options *options, struct reparse_error *error) {
    struct printer *const printer = malloc(sizeof *printer);
    if (!printer) {
        fail_memory(error);
        return NULL;
    }
    *printer = (struct printer){.automaton = automaton,
                                .targets = query_targets(query),
                                .options = *options,
                                .slot_count = NO_SLOT + 1};
    if (prepare(printer, error))
        return printer;
    printer_free(printer);
    return NULL;
}

void printer_free(struct printer *printer) {
    if (!printer)
        return;
    free(printer->tracked);
    free(printer->literals.at);
    free(printer->header.at);
    free(printer->fields.at);
    free(printer->plans);
    free(printer->cells.at);
    free(printer->scopes.at);
    free(printer->uses.at);
    free(printer->slot_tables.at);
    intern_free(&printer->scope_keys);
    free(printer->depths);
    free(printer);
}

void printer_track(const struct printer *printer, bool *tracked) {
    for (size_t node = 0; node < printer->automaton->syntax.nodes.count; node++)
        tracked[node] |= printer->tracked[node];
}

bool printer_looks_outside(const struct printer *printer) {
    return printer->looks_outside;
}

void printer_header(const struct printer *printer, struct buffer *out) {
    if (printer->options.style != STYLE_CSV)
        return;
    if (printer->options.file_name)
        buffer_string(out, "file,");
    if (printer->options.line_numbers)
        buffer_string(out, "line,");
    buffer_add(out, printer->header.at, printer->header.count);
    put_record_end(out, &printer->options);
}
