/* What goes before a record: the file's name, then the numbers of its line and of its pattern, and
 * its distance. The part that only changes with the file is spelled once for each file. */
#include "print/plan.h"

enum { NUMBER_COUNT = 3 };

/* The keys in JSON, and the headings in CSV. */
static const char *const number_names[NUMBER_COUNT] = {"line", "pattern", "distance"};

static bool wants_number(const struct print_options *options, size_t number) {
    const bool wanted[NUMBER_COUNT] = {options->line_numbers, options->which, options->distances};
    return wanted[number];
}

static void spell_file_name(struct buffer *out, const struct print_options *options) {
    const char *const name = options->file_name;
    if (options->style == STYLE_JSON) {
        buffer_string(out, "\"file\":\"");
        put_name(out, name, ESCAPE_JSON);
        buffer_string(out, "\",");
    } else if (options->style == STYLE_CSV) {
        put_csv_name(out, name, strlen(name), options->raw_cells);
        buffer_byte(out, ',');
    } else {
        const bool tabs = options->style == STYLE_TSV || options->style == STYLE_SPANS;
        put_name(out, name, tabs ? ESCAPE_TSV : ESCAPE_NONE);
        buffer_byte(out, ':');
    }
}

/* A rewritten text and a picture have no place for a lead. */
bool printer_rename(struct printer *printer, const char *file_name) {
    struct print_options *const options = &printer->options;
    options->file_name = options->replaces || options->style == STYLE_DRAWING ? NULL : file_name;
    printer->has_lead = options->file_name != NULL;
    for (size_t i = 0; i < NUMBER_COUNT; i++)
        printer->has_lead |= wants_number(options, i);
    printer->lead.count = 0;
    printer->lead.failed = false;
    if (options->style == STYLE_JSON)
        buffer_byte(&printer->lead, '{');
    if (options->file_name)
        spell_file_name(&printer->lead, options);
    return !printer->lead.failed;
}

void printer_header(const struct printer *printer, struct buffer *out) {
    if (printer->options.style != STYLE_CSV)
        return;
    if (printer->options.file_name)
        buffer_string(out, "file,");
    for (size_t i = 0; i < NUMBER_COUNT; i++)
        if (wants_number(&printer->options, i))
            buffer_format(out, "%s,", number_names[i]);
    buffer_add(out, printer->header.at, printer->header.count);
    put_record_end(out, &printer->options);
}

/* Several patterns are the children of node 1. */
bool plan_lead(struct printer *printer) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    if (!printer->options.which || syntax->pattern_count < 2)
        return true;
    if (!(printer->patterns = calloc(syntax->nodes.count + 1, sizeof *printer->patterns)))
        return false;
    for (uint32_t node = 2, pattern = 0; node < syntax->nodes.count; node++) {
        const bool is_pattern = syntax->nodes.at[node].parent == 1;
        printer->patterns[node] = pattern += is_pattern;
        printer->tracked[node] |= is_pattern && (printer->targets[0] || printer->targets[1]);
    }
    return true;
}

void find_pattern(struct print_state *print_state, uint64_t index, const struct match *match) {
    const uint32_t *const patterns = print_state->printer->patterns;
    print_state->pattern = patterns ? patterns[match->node] : 1;
    while (!print_state->pattern && ++index < match->next)
        print_state->pattern = patterns[tree_at(print_state->tree, index).node];
}

void put_lead(const struct print_state *print_state) {
    const struct print_options *const options = &print_state->printer->options;
    const uint64_t numbers[NUMBER_COUNT] = {print_state->lead.line, print_state->pattern,
                                            print_state->lead.distance};
    struct buffer *const out = print_state->out;
    buffer_add(out, print_state->printer->lead.at, print_state->printer->lead.count);
    for (size_t i = 0; i < NUMBER_COUNT; i++) {
        if (!wants_number(options, i))
            continue;
        if (options->style == STYLE_JSON) {
            buffer_byte(out, '"');
            buffer_string(out, number_names[i]);
            buffer_string(out, "\":");
        }
        buffer_decimal(out, numbers[i]);
        buffer_byte(out, options->style == STYLE_JSON || options->style == STYLE_CSV ? ',' : ':');
    }
    if (options->style == STYLE_JSON)
        buffer_string(out, "\"match\":");
}
