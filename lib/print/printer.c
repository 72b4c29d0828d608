/* Makes a printer: checks the options, plans the targets and spells what never changes. */
#include "print/plan.h"

static struct plan *new_plans(const struct printer *printer, struct reparse_error *error) {
    struct plan *const plans = calloc(printer->automaton->syntax.nodes.count, sizeof *plans);
    if (!plans)
        fail_memory(error);
    return plans;
}

static bool plan_gatherings(struct printer *printer, struct reparse_error *error) {
    for (uint32_t node = 0; node < printer->automaton->syntax.nodes.count; node++) {
        struct cell cell = {0};
        if (!printer->targets[node] || query_gathers_within(printer->query, node) == NONE)
            continue;
        if ((!printer->gatherings && !(printer->gatherings = new_plans(printer, error))) ||
            !plan_gathering(printer, &printer->gatherings[node], node, &cell, error))
            return false;
        printer->gatherings[node].first_cell = (uint32_t)printer->cells.count;
        printer->gatherings[node].cell_count = 1;
        if (!vec_push(&printer->cells, cell))
            return fail_memory(error);
    }
    return true;
}

static bool has_maps(const struct printer *printer) {
    for (size_t node = 0; node < printer->automaton->syntax.nodes.count; node++)
        if (printer->tracked[node] && printer->conversions[node].reduction == CONVERT_MAP)
            return true;
    return false;
}

/* In any style, a map is written as JSON. */
static bool plan_maps(struct printer *printer, struct reparse_error *error) {
    return !has_maps(printer) ||
           ((printer->objects = new_plans(printer, error)) && plan_objects(printer, error));
}

static bool plan_style(struct printer *printer, struct reparse_error *error) {
    const enum style style = printer->options.style;
    if (printer->options.fields && style != STYLE_TSV && style != STYLE_CSV && style != STYLE_JSON)
        return fail(error, REPARSE_BAD_REQUEST,
                    "--fields chooses columns; add --tsv, --csv or --json");
    if (style == STYLE_TEXT || style == STYLE_SPANS)
        return plan_gatherings(printer, error) && plan_maps(printer, error);
    if (style == STYLE_OUTLINE)
        return plan_outlines(printer, error);
    if (style == STYLE_DRAWING) {
        drawing_track(printer->automaton, printer->targets, printer->tracked);
        return true;
    }
    if (!(printer->plans = new_plans(printer, error)))
        return false;
    if (style != STYLE_JSON || printer->options.fields)
        return printer_read_fields(printer, error) && plan_rows(printer, error) &&
               plan_maps(printer, error);
    printer->objects = printer->plans;
    return plan_gatherings(printer, error) && plan_objects(printer, error);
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

static bool prepare(struct printer *printer, struct reparse_error *error) {
    static const uint8_t padding[STRIDE];
    const size_t count = printer->automaton->syntax.nodes.count;
    printer->tracked = malloc(count * sizeof *printer->tracked);
    if (!printer->tracked)
        return fail_memory(error);
    memcpy(printer->tracked, printer->targets, count * sizeof *printer->tracked);
    if (!plan_style(printer, error))
        return false;
    if (!plan_lead(printer))
        return fail_memory(error);
    for (size_t node = 0; node < count; node++)
        printer->converts |=
            printer->tracked[node] && conversions_apply(&printer->conversions[node]);
    list_readable_escapes(printer);
    buffer_add(&printer->literals, padding, sizeof padding);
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
                                .query = query,
                                .conversions = query_conversions(query),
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
    free(printer->lead.at);
    free(printer->fields.at);
    free(printer->field_steps.at);
    free(printer->titles.at);
    if (printer->objects != printer->plans)
        free(printer->objects);
    free(printer->plans);
    free(printer->gatherings);
    free(printer->patterns);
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

bool printer_is_plain(const struct printer *printer) {
    const struct print_options *const options = &printer->options;
    return (!printer->converts || (printer->plans && !printer->gatherings)) &&
           !printer->field_steps.count && !options->distances && !options->nest &&
           !options->replaces;
}
