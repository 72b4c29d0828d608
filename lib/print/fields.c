/* Which fields a row has: those of --fields, those of a template, or a choice from the pattern. */
#include "print/plan.h"
#include "print/symbols.h"

/* What the literals have gained since the last field goes before this one. */
static bool add_field(struct printer *printer, struct field field, struct reparse_error *error) {
    const struct field *const fields = printer->fields.at;
    size_t start = 0;
    if (printer->fields.count) {
        const struct literal last = fields[printer->fields.count - 1].before;
        start = last.at + last.count;
    }
    field.before = literal_since(printer, start);
    return (vec_push(&printer->fields, field) && !printer->titles.failed) || fail_memory(error);
}

/* Returns the title's place. */
static uint32_t start_column(struct printer *printer, const char *title, size_t length) {
    const enum style style = printer->options.style;
    const size_t place = printer->titles.count;
    buffer_add(&printer->titles, title, length);
    buffer_byte(&printer->titles, '\0');
    if (style != STYLE_TSV && style != STYLE_CSV)
        return (uint32_t)place;
    if (printer->fields.count) {
        buffer_byte(&printer->literals, style == STYLE_CSV ? ',' : '\t');
        buffer_byte(&printer->header, ',');
    }
    put_csv_name(&printer->header, title, length, printer->options.raw_cells);
    return (uint32_t)place;
}

static uint32_t find_original(const struct printer *printer, const struct field *field) {
    const struct field *const fields = printer->fields.at;
    for (uint32_t i = 0; !field->step_count && i < printer->fields.count; i++)
        if (!fields[i].step_count && fields[i].label.kind == field->label.kind &&
            fields[i].label.value == field->label.value)
            return i;
    return (uint32_t)printer->fields.count;
}

/* The length of a stretch of the argument, less the blanks at its end. */
static size_t trimmed_length(const struct argument *argument, size_t start, size_t end) {
    while (end > start && strchr(" \t\r\n", argument->text[end - 1]))
        end--;
    return end - start;
}

/* In a list, an = outside brackets follows a title. Returns its length, or 0. */
static size_t take_title(const struct printer *printer, struct argument *argument) {
    const size_t start = argument->at;
    size_t end = start;
    for (bool in_brackets = false; !strchr(",=", argument->text[end]) || in_brackets; end++) {
        if (!argument->text[end])
            return 0;
        in_brackets = argument->text[end] == '[' || (in_brackets && argument->text[end] != ']');
    }
    if (printer->options.style == STYLE_TEMPLATE || argument->text[end] != '=' || end == start)
        return 0;
    argument->at = end + 1;
    argument_skip_blanks(argument);
    return trimmed_length(argument, start, end);
}

static bool read_field(struct printer *printer, struct argument *argument) {
    struct field field = {0};
    argument_skip_blanks(argument);
    const size_t start = argument->at, title = take_title(printer, argument);
    if (!label_read(&field.label, argument, &printer->automaton->syntax) ||
        !path_read(printer, &field, argument))
        return false;
    if (field.label.kind == LABEL_SELF && !field.step_count && !title)
        field.title = start_column(printer, "text", strlen("text"));
    else
        field.title = start_column(printer, argument->text + start,
                                   title ? title : trimmed_length(argument, start, argument->at));
    field.original = find_original(printer, &field);
    return add_field(printer, field, argument->error);
}

static bool read_list(struct printer *printer, struct argument *argument) {
    do {
        if (!read_field(printer, argument))
            return false;
    } while (argument_take(argument, ','));
    return !argument->text[argument->at] ||
           fail_in_argument(argument, argument->at,
                            "expected a comma; a field is a name, a number or a path");
}

static bool read_literal_byte(struct printer *printer, struct argument *argument) {
    const char *const text = argument->text + argument->at;
    char byte = text[0];
    if (byte == '\\' && text[1] >= '0' && text[1] <= '9')
        return fail_in_argument(
            argument, argument->at,
            "a template's escapes are \\t, \\n and \\\\; write {%c} for that group", text[1]);
    if (byte == '\\' && text[1] != 't' && text[1] != 'n' && text[1] != '\\')
        return fail_in_argument(argument, argument->at,
                                "a template's escapes are \\t, \\n and \\\\");
    if (byte == '}' && text[1] != '}')
        return fail_in_argument(argument, argument->at,
                                "this } closes no field; write }} for a brace");
    argument->at += byte == '\\' || byte == '{' || byte == '}' ? 2 : 1;
    if (byte == '\\' && text[1] != '\\')
        byte = text[1] == 't' ? '\t' : '\n';
    buffer_byte(&printer->literals, (uint8_t)byte);
    return true;
}

static bool read_template(struct printer *printer, struct argument *argument) {
    size_t ending = 0;
    while (argument->text[argument->at]) {
        const size_t at = argument->at;
        if (argument->text[at] != '{' || argument->text[at + 1] == '{') {
            if (!read_literal_byte(printer, argument))
                return false;
            continue;
        }
        argument->at++;
        if (argument->text[argument->at + strcspn(argument->text + argument->at, "\"{}")] != '}')
            return fail_in_argument(argument, at, "this { opens no field; write {{ for a brace");
        if (!read_field(printer, argument))
            return false;
        if (!argument_take(argument, '}'))
            return fail_in_argument(argument, argument->at,
                                    "expected }; a field is a name, a number or a path");
        ending = printer->literals.count;
    }
    printer->ending = literal_since(printer, ending);
    return true;
}

static bool choose(struct printer *printer, struct label label, uint32_t node,
                   struct reparse_error *error) {
    struct buffer heading = {0};
    if (label.kind == LABEL_SELF)
        buffer_string(&heading, "text");
    else
        put_label(&heading, &printer->automaton->syntax, node);
    const struct field field = {label, .original = (uint32_t)printer->fields.count,
                                .title =
                                    start_column(printer, (const char *)heading.at, heading.count)};
    printer->header.failed |= heading.failed;
    free(heading.at);
    return add_field(printer, field, error);
}

/* A group that is converted to a text or a map hides the names inside it. */
static bool is_innermost(const struct printer *printer, uint32_t node) {
    const struct conversions *const conversions = &printer->conversions[node];
    return conversions->own_text || conversions->reduction == CONVERT_MAP ||
           !holds_names(&printer->automaton->syntax, node);
}

/* Takes the innermost names in or at the targets, noting them in `taken`. If that is NULL, takes
 * the numbered groups inside the targets. */
static bool choose_groups(struct printer *printer, bool *taken, struct reparse_error *error) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    const struct node *const nodes = syntax->nodes.at;
    bool ok = true;
    for (uint32_t node = 0, end = 0, field_end = 0; ok && node < syntax->nodes.count; node++) {
        const uint32_t name = nodes[node].name;
        if (!taken && node < end && nodes[node].group)
            ok = choose(printer, (struct label){LABEL_NODE, node}, node, error);
        if (printer->targets[node])
            end = MAX(end, nodes[node].end);
        if (!taken || node >= end || node < field_end || name == NONE ||
            !is_innermost(printer, node))
            continue;
        field_end = nodes[node].end;
        if (!taken[name])
            ok = choose(printer, (struct label){LABEL_NAME, name}, node, error);
        taken[name] = true;
    }
    return ok;
}

static bool choose_fields(struct printer *printer, struct reparse_error *error) {
    bool *const taken = calloc(printer->automaton->syntax.names.count + 1, sizeof *taken);
    const bool ok = taken ? choose_groups(printer, taken, error) : fail_memory(error);
    free(taken);
    return ok && (printer->fields.count || choose_groups(printer, NULL, error)) &&
           (printer->fields.count || choose(printer, (struct label){LABEL_SELF, 0}, 0, error));
}

bool printer_read_fields(struct printer *printer, struct reparse_error *error) {
    const struct print_options *const options = &printer->options;
    const char *const option = options->replaces ? "replace" : "format";
    if (options->style == STYLE_TEMPLATE)
        return read_template(printer, &(struct argument){option, options->template, 0, error});
    if (options->fields)
        return read_list(printer, &(struct argument){"fields", options->fields, 0, error});
    return choose_fields(printer, error);
}
