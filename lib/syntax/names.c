/* The names and types of groups, in (?<name:type>...) and in grok's %{NAME:name:type}. */
#include "syntax/parser.h"

#include "base/utf8.h"

/* Moves past letters, digits and _ . - @. */
static struct phrase take_name(struct parser *parser) {
    const uint8_t *const start = parser->cursor.at;
    while (pattern_peek(parser, 0) > 0) {
        const struct character c = utf8_decode(parser->cursor.at, pattern_rest(parser).length);
        if (!is_word_character(c.code) && !strchr(".-@", *parser->cursor.at))
            break;
        parser->cursor.at += c.length;
    }
    return pattern_since(parser, start);
}

static bool add_name(struct parser *parser, struct phrase name, struct capture *capture) {
    struct syntax *const syntax = parser->syntax;
    const size_t count = phrase_word_count(name);
    if (!vec_reserve(&parser->key, count))
        return fail_memory(parser->error);
    const uint32_t number = intern(&parser->names, phrase_pack(name, parser->key.at), count);
    *capture = (struct capture){.group = ++syntax->group_count, .name = number};
    if (number < syntax->names.count)
        return true;
    char *const copy = number == NONE ? NULL : strndup((const char *)name.at, name.length);
    if (copy && vec_push(&syntax->names, copy))
        return true;
    free(copy);
    return fail_memory(parser->error);
}

/* A query would read a leading digit as a group's number. */
static bool check_start(struct parser *parser, struct phrase name, const uint8_t *place) {
    if (!name.length)
        return bad_pattern(parser, place, "a name is missing here; use letters, digits and _");
    return (!ascii_is_digit(*name.at) && *name.at != '.' && *name.at != '-') ||
           bad_pattern(parser, place, "a name cannot start with %c; write _%.*s", *name.at,
                       PHRASE(name));
}

/* Writes [a][b] as a.b. */
static bool read_path(struct parser *parser, struct buffer *name) {
    while (pattern_take(parser, "[")) {
        const struct phrase step = take_name(parser);
        if (!step.length || !pattern_take(parser, "]"))
            return bad_pattern(parser, parser->cursor.at,
                               "a nested field is written [outer][inner], with names of letters, "
                               "digits and _ . - @");
        buffer_string(name, name->count ? "." : "");
        buffer_add(name, step.at, step.length);
    }
    return true;
}

static bool read_name(struct parser *parser, struct capture *capture) {
    const struct phrase plain = take_name(parser);
    struct buffer path = {0};
    buffer_add(&path, plain.at, plain.length);
    bool added = read_path(parser, &path);
    const struct phrase name = phrase_of(buffer_text(&path));
    if (added && path.failed)
        added = fail_memory(parser->error);
    added = added && check_start(parser, name, plain.at) && add_name(parser, name, capture);
    free(path.at);
    return added;
}

/* Telegraf's may end in a layout in quotes, as in :ts-"2006-01-02 15:04". */
static struct phrase take_modifier(struct parser *parser) {
    const uint8_t *const start = take_name(parser).at;
    const struct phrase rest = pattern_rest(parser);
    const uint8_t *const closing =
        pattern_sees(parser, "\"") ? memchr(rest.at + 1, '"', rest.length - 1) : NULL;
    if (closing)
        parser->cursor.at = closing + 1;
    return pattern_since(parser, start);
}

static bool read_modifier(struct parser *parser, enum field_type *type) {
    static const struct {
        const char *name;
        enum field_type type;
    } types[] = {{"int", FIELD_INT},     {"integer", FIELD_INT},  {"long", FIELD_INT},
                 {"float", FIELD_FLOAT}, {"double", FIELD_FLOAT}, {"hex", FIELD_HEX},
                 {"string", FIELD_TEXT}};
    const struct phrase word = take_modifier(parser);
    for (size_t i = 0; i < LENGTH(types); i++)
        if (phrase_is(word, types[i].name)) {
            *type = types[i].type;
            return true;
        }
    if (!word.length)
        return bad_pattern(parser, word.at,
                           "a type is missing here; write :int, :float or :hex, or none for text");
    return pattern_warn(parser, word.at,
                        "the modifier :%.*s is ignored; the types are :int, :float and :hex, and "
                        "--as has other conversions",
                        PHRASE(word));
}

bool pattern_field(struct parser *parser, struct capture *capture) {
    bool read = read_name(parser, capture);
    while (read && pattern_take(parser, ":"))
        read = read_modifier(parser, &capture->type);
    return read;
}

bool pattern_group_name(struct parser *parser, const char *closing, struct capture *capture) {
    return pattern_field(parser, capture) &&
           (pattern_take(parser, closing) ||
            bad_pattern(parser, parser->cursor.at,
                        "a group's name has only letters, digits and _ . - @, and ends with %s",
                        closing));
}
