/* The names of groups, and of grok's fields, which allow more. */
#include "syntax/parser.h"

#include "base/utf8.h"

/* Moves past letters, digits, underscores and the given marks. */
static struct phrase take_name(struct parser *parser, const char *marks) {
    const uint8_t *const start = parser->cursor.at;
    while (pattern_peek(parser, 0) > 0) {
        const struct character c = utf8_decode(parser->cursor.at, pattern_rest(parser).length);
        if (!is_word_character(c.code) && !strchr(marks, *parser->cursor.at))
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

bool pattern_group_name(struct parser *parser, const char *closing, struct capture *capture) {
    const struct phrase name = take_name(parser, "");
    if (pattern_sees(parser, ":"))
        return bad_pattern(
            parser, parser->cursor.at,
            "a group's name has only letters, digits and _, and takes no type; write "
            "%%{INT:n:int}, or define a pattern of your own with -d and write "
            "%%{NAME:n:int}");
    if (!pattern_take(parser, closing))
        return bad_pattern(parser, parser->cursor.at,
                           "a group's name has only letters, digits and _, and ends with %s",
                           closing);
    return check_start(parser, name, name.at) && add_name(parser, name, capture);
}

/* Writes [a][b] as a.b. */
static bool read_path(struct parser *parser, struct buffer *name) {
    while (pattern_take(parser, "[")) {
        const struct phrase step = take_name(parser, ".-@");
        if (!step.length || !pattern_take(parser, "]"))
            return bad_pattern(parser, parser->cursor.at,
                               "a nested field is written [outer][inner], with names of letters, "
                               "digits and _ . - @");
        buffer_string(name, name->count ? "." : "");
        buffer_add(name, step.at, step.length);
    }
    return true;
}

bool pattern_field_name(struct parser *parser, struct capture *capture) {
    const struct phrase plain = take_name(parser, ".-@");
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
