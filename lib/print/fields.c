/* Which fields a row has: those of --fields, those of a template, or a choice from the pattern. */
#include "print/plan.h"

/* What the literals have gained since the last field goes before this one. */
static bool add_field(struct printer *printer, struct label label, uint32_t original,
                      struct reparse_error *error) {
    size_t start = 0;
    if (printer->fields.count) {
        const struct literal last = printer->fields.at[printer->fields.count - 1].before;
        start = last.at + last.count;
    }
    const struct field field = {label, literal_since(printer, start), original};
    return vec_push(&printer->fields, field) || fail_memory(error);
}

static void start_column(struct printer *printer, const char *heading, size_t length) {
    if (printer->options.style == STYLE_TEMPLATE)
        return;
    if (printer->fields.count) {
        buffer_byte(&printer->literals, printer->options.style == STYLE_CSV ? ',' : '\t');
        buffer_byte(&printer->header, ',');
    }
    put_csv_name(&printer->header, heading, length, printer->options.raw_cells);
}

static bool read_field(struct printer *printer, struct argument *argument) {
    struct label label;
    argument_skip_blanks(argument);
    const size_t start = argument->at;
    if (!label_read(&label, argument, &printer->automaton->syntax))
        return false;
    if (label.kind == LABEL_SELF)
        start_column(printer, "text", strlen("text"));
    else
        start_column(printer, argument->text + start, argument->at - start);
    uint32_t original = 0;
    for (const struct field *const fields = printer->fields.at; original < printer->fields.count;
         original++)
        if (fields[original].label.kind == label.kind &&
            fields[original].label.value == label.value)
            break;
    return add_field(printer, label, original, argument->error);
}

static bool read_list(struct printer *printer, struct argument *argument) {
    do {
        if (!read_field(printer, argument))
            return false;
    } while (argument_take(argument, ','));
    return !argument->text[argument->at] ||
           fail_in_argument(argument, argument->at,
                            "expected a comma; a field is a name or a number");
}

static bool read_literal_byte(struct printer *printer, struct argument *argument) {
    const char *const text = argument->text + argument->at;
    char byte = text[0];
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
                                    "expected }; a field is a name or a number");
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
    start_column(printer, (const char *)heading.at, heading.count);
    printer->header.failed |= heading.failed;
    free(heading.at);
    return add_field(printer, label, (uint32_t)printer->fields.count, error);
}

/* Takes the innermost names in or at the targets, noting them in `taken`. If that is NULL, takes
 * the numbered groups inside the targets. */
static bool choose_groups(struct printer *printer, bool *taken, struct reparse_error *error) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    const struct node *const nodes = syntax->nodes.at;
    bool ok = true;
    for (uint32_t node = 0, end = 0; ok && node < syntax->nodes.count; node++) {
        const uint32_t name = nodes[node].name;
        if (!taken && node < end && nodes[node].group)
            ok = choose(printer, (struct label){LABEL_NODE, node}, node, error);
        if (printer->targets[node])
            end = MAX(end, nodes[node].end);
        if (taken && node < end && name != NONE && !taken[name] && !holds_names(syntax, node)) {
            taken[name] = true;
            ok = choose(printer, (struct label){LABEL_NAME, name}, node, error);
        }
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
    if (options->style == STYLE_TEMPLATE)
        return read_template(printer, &(struct argument){"format", options->template, 0, error});
    if (options->fields)
        return read_list(printer, &(struct argument){"fields", options->fields, 0, error});
    return choose_fields(printer, error);
}
