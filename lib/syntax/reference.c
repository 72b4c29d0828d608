/* %{NAME:field:type}. The definition is parsed afresh at each reference; the limits on bytes and
 * nodes stop those that double at every level. */
#include "syntax/parser.h"

static struct phrase name_after_opening(const struct parser *parser) {
    return definition_name(phrase_between(parser->cursor.at + strlen("%{"), parser->cursor.end));
}

bool pattern_sees_reference(const struct parser *parser) {
    return pattern_sees(parser, "%{") && name_after_opening(parser).length;
}

/* Reads from after the name. The group stays 0 if there is no field. */
static bool read_field(struct parser *parser, struct capture *capture) {
    if (pattern_take(parser, ":") && !pattern_field(parser, capture))
        return false;
    return pattern_take(parser, "}") ||
           bad_pattern(parser, parser->cursor.at,
                       "expected }, as in %%{NAME}, %%{NAME:field} or %%{NAME:field:int}; a field "
                       "has letters, digits and _ . - @, and %%\\{ is the text itself");
}

static bool refuse_unknown(struct parser *parser, const uint8_t *reference, struct phrase name) {
    const struct definitions *const definitions = parser->options->definitions;
    const uint32_t near = definitions_suggest(definitions, name);
    if (near != NONE)
        return bad_pattern(parser, reference, "%%{%.*s} is not defined; did you mean %%{%.*s}?",
                           PHRASE(name), PHRASE(definitions_get(definitions, near).name));
    return bad_pattern(parser, reference,
                       "%%{%.*s} is not defined; see recomp --list-definitions, define it with -d "
                       "FILE, or write %%\\{ for the text itself",
                       PHRASE(name));
}

static bool refuse_circle(struct parser *parser, const struct scope *again) {
    const struct phrase name = pattern_definition(parser, again).name;
    struct buffer circle = {0};
    bool inside = false;
    for (size_t i = 0; i < parser->scopes.count; i++) {
        const struct scope *const scope = &parser->scopes.at[i];
        if (scope->kind != SCOPE_DEFINITION)
            continue;
        inside |= scope->definition == again->definition;
        if (inside)
            buffer_format(&circle, "%.*s -> ", PHRASE(pattern_definition(parser, scope).name));
    }
    pattern_error(parser, REPARSE_BAD_PATTERN, again->opening,
                  "%%{%.*s} is circular; use a repetition, or spell out each level: %s%.*s",
                  PHRASE(name), buffer_text(&circle), PHRASE(name));
    free(circle.at);
    return false;
}

/* Of the flags, i carries into the definition. So does Oniguruma's m, by which a grok pattern lets
 * GREEDYDATA take several lines. */
static bool insert(struct parser *parser, const struct scope *scope) {
    const unsigned flags = parser->cursor.flags;
    const struct definition definition = pattern_definition(parser, scope);
    struct phrase text;
    if (!parser->inserting)
        parser->inserting =
            calloc(definitions_count(parser->options->definitions), sizeof *parser->inserting);
    if (!parser->inserting)
        return fail_memory(parser->error);
    if (parser->inserting[scope->definition])
        return refuse_circle(parser, scope);
    parser->inserting[scope->definition] = true;
    if (!pattern_choose_guards(parser, &definition, &text) || !pattern_open(parser, *scope) ||
        !pattern_begin(parser, text, flags & FLAG_IGNORE_CASE))
        return false;
    parser->cursor.built_in = !definition.source;
    if (parser->options->dialect == DIALECT_GROK)
        parser->cursor.flags |= flags & FLAG_DOT_ALL;
    return true;
}

bool pattern_reference(struct parser *parser) {
    const struct phrase name = name_after_opening(parser);
    struct scope scope = {SCOPE_DEFINITION, .opening = parser->cursor.at};
    parser->cursor.at = name.at + name.length;
    if (!read_field(parser, &scope.capture))
        return false;
    scope.definition =
        definitions_find(parser->options->definitions, name, parser->options->dialect);
    return scope.definition == NONE ? refuse_unknown(parser, scope.opening, name)
                                    : insert(parser, &scope);
}
