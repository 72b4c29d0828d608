/* %{NAME:field:type}. The definition is parsed afresh at each reference; the limits on bytes and
 * nodes stop those that double at every level. */
#include "syntax/parser.h"

static struct phrase name_after_opening(const struct parser *parser) {
    return definition_name(phrase_between(parser->cursor.at + strlen("%{"), parser->cursor.end));
}

bool pattern_sees_reference(const struct parser *parser) {
    return pattern_sees(parser, "%{") && name_after_opening(parser).length;
}

static bool read_type(struct parser *parser, enum field_type *type) {
    const struct phrase word = definition_name(pattern_rest(parser));
    if (phrase_is(word, "int") || phrase_is(word, "long"))
        *type = FIELD_INT;
    else if (phrase_is(word, "float") || phrase_is(word, "double"))
        *type = FIELD_FLOAT;
    else if (phrase_is(word, "hex"))
        *type = FIELD_HEX;
    else if (!phrase_is(word, "string"))
        return bad_pattern(parser, word.at,
                           "unknown type '%.*s'; write :int or :float, or no type for text",
                           PHRASE(word));
    parser->cursor.at += word.length;
    return true;
}

/* Reads from after the name. The group stays 0 if there is no field. */
static bool read_field(struct parser *parser, struct capture *capture) {
    if (pattern_take(parser, ":") && !pattern_field_name(parser, capture))
        return false;
    if (pattern_take(parser, ":") && !read_type(parser, &capture->type))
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

/* Writes the names from `first` in to the innermost. */
static void write_circle(struct buffer *out, const struct insertion *insertion,
                         struct phrase first) {
    if (insertion->definition.name.at != first.at)
        write_circle(out, insertion->outer, first);
    buffer_format(out, "%.*s -> ", PHRASE(insertion->definition.name));
}

static bool refuse_circle(struct parser *parser, const struct insertion *again) {
    struct buffer circle = {0};
    const struct phrase name = again->definition.name;
    write_circle(&circle, again->outer, name);
    pattern_error(parser, REPARSE_BAD_PATTERN, again->reference,
                  "%%{%.*s} is circular; use a repetition, or spell out each level: %s%.*s",
                  PHRASE(name), buffer_text(&circle), PHRASE(name));
    free(circle.at);
    return false;
}

static bool insert(struct parser *parser, const uint8_t *reference, uint32_t number) {
    const struct definitions *const definitions = parser->options->definitions;
    const struct insertion insertion = {definitions_get(definitions, number), reference,
                                        parser->insertion};
    if (!parser->inserting)
        parser->inserting = calloc(definitions_count(definitions), sizeof *parser->inserting);
    if (!parser->inserting)
        return fail_memory(parser->error);
    if (parser->inserting[number])
        return refuse_circle(parser, &insertion);
    const struct cursor outer = parser->cursor;
    parser->inserting[number] = true;
    parser->insertion = &insertion;
    const bool read =
        pattern_text(parser, insertion.definition.pattern, outer.flags & FLAG_IGNORE_CASE);
    parser->insertion = insertion.outer;
    parser->inserting[number] = false;
    parser->cursor = outer;
    return read;
}

bool pattern_reference(struct parser *parser) {
    const uint8_t *const reference = parser->cursor.at;
    const struct phrase name = name_after_opening(parser);
    struct capture capture = {0};
    parser->cursor.at = name.at + name.length;
    if (!read_field(parser, &capture))
        return false;
    const uint32_t number = definitions_find(parser->options->definitions, name);
    if (number == NONE)
        return refuse_unknown(parser, reference, name);
    return insert(parser, reference, number) &&
           (!capture.group || pattern_capture(parser, capture));
}
