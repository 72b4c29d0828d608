/* Options that are allowed, but whose writer almost surely meant something else. */
#include "print/plan.h"

static bool starts_with_name(const struct syntax *syntax, const char *text) {
    for (size_t i = 0; i < syntax->names.count; i++)
        if (!strncmp(text, syntax->names.at[i], strlen(syntax->names.at[i])))
            return true;
    return false;
}

/* A template that has fields knows how to write them, so its dollars are its own. So is one before
 * a number that no group has. */
static bool has_dollar_field(const struct printer *printer) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    if (printer->options.style != STYLE_TEMPLATE || printer->fields.count)
        return false;
    for (const char *at = printer->options.template; (at = strchr(at, '$')) && *++at;)
        if (*at == '&' || starts_with_name(syntax, at) ||
            (*at >= '0' && *at <= '9' && strtoull(at, NULL, 10) <= syntax->group_count))
            return true;
    return false;
}

static bool wants_names(const struct printer *printer) {
    const struct automaton *const automaton = printer->automaton;
    const struct node *const nodes = automaton->syntax.nodes.at;
    if (printer->options.style != STYLE_JSON || printer->options.fields ||
        automaton->syntax.names.count || !printer->targets[automaton->record])
        return false;
    for (uint32_t node = automaton->record + 1; node < nodes[automaton->record].end; node++)
        if (nodes[node].group)
            return true;
    return false;
}

static bool has_letter(const struct charset *set, uint32_t capital) {
    return charset_has(set, capital) || charset_has(set, capital | 0x20);
}

static bool takes_hex_digits(const struct syntax *syntax, uint32_t group) {
    for (uint32_t n = group; n < syntax->nodes.at[group].end;) {
        const struct node *const node = &syntax->nodes.at[n];
        const struct charset *const set =
            node->kind == NODE_TERMINAL ? &syntax->charsets.at[node->charset] : NULL;
        if (set && has_letter(set, 'A') && has_letter(set, 'F') && !has_letter(set, 'G'))
            return true;
        n = node->kind == NODE_LOOK ? node->end : n + 1;
    }
    return false;
}

/* A field with :int or :float has had this warning from the pattern's parser. */
static bool reads_hex_as_decimal(const struct printer *printer) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    for (uint32_t node = 0; node < syntax->nodes.count; node++) {
        const struct conversions *const list = &printer->conversions[node];
        const unsigned last = list->count ? list->each[list->count - 1] : CONVERT_NOTHING;
        const unsigned type = syntax->nodes.at[node].type;
        if ((last == CONVERT_INT || last == CONVERT_FLOAT) && type != FIELD_INT &&
            type != FIELD_FLOAT && takes_hex_digits(syntax, node))
            return true;
    }
    return false;
}

const char *printer_doubt(const struct printer *printer) {
    if (has_dollar_field(printer))
        return "a $ in a template is only a dollar sign; write {1} or {name} for a group, and {.} "
               "for the match";
    if (wants_names(printer))
        return "JSON objects need named groups, so each match is a string; write (?<name>...), or "
               "choose groups with --fields 1,2";
    if (reads_hex_as_decimal(printer))
        return "a group takes hexadecimal digits, but --as reads them as decimal; write --as "
               "NAME=hex for a hexadecimal integer";
    return NULL;
}
