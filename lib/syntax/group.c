/* Whatever opens with a parenthesis. */
#include "syntax/parser.h"

static bool set_flag(unsigned *flags, int letter, bool on) {
    static const struct {
        char letter;
        unsigned flag;
    } known[] = {{'i', FLAG_IGNORE_CASE}, {'m', FLAG_MULTILINE},
                 {'s', FLAG_DOT_ALL},     {'U', FLAG_UNGREEDY},
                 {'x', FLAG_LAYOUT},      {'a', FLAG_ASCII},
                 {'u', FLAG_ASCII},       {'J', 0} /* PCRE's leave to share names */};
    for (size_t i = 0; i < LENGTH(known); i++) {
        if (known[i].letter == letter) {
            *flags = on != (letter == 'u') ? *flags | known[i].flag : *flags & ~known[i].flag;
            return true;
        }
    }
    return false;
}

/* Reads from after the (? up to the : or ). */
static bool read_flags(struct parser *parser, const uint8_t *opening) {
    struct cursor *const cursor = &parser->cursor;
    for (bool on = true;; cursor->at++) {
        const int c = pattern_peek(parser, 0);
        if (c == PATTERN_END)
            return bad_pattern(parser, opening, "this (? is never closed; add a )");
        if ((c == ':' || c == ')') && cursor->at[-1] == '-')
            return bad_pattern(parser, cursor->at - 1, "no flag follows this -; remove it");
        if (c == ':' || c == ')')
            return true;
        if (pattern_sees(parser, "xx"))
            return bad_pattern(parser, cursor->at,
                               "the flag xx is not supported; write x, and take the layout out of "
                               "classes");
        if (c == '-' && on)
            on = false;
        else if (!set_flag(&cursor->flags, c, on))
            return bad_pattern(parser, cursor->at,
                               "unknown flag or kind of group; the flags are a, i, m, s, u, U and "
                               "x, and groups open with (, (?: or (?<name>");
    }
}

static bool read_capture(struct parser *parser, const uint8_t *opening, const char *closing) {
    struct capture capture;
    return pattern_group_name(parser, closing, &capture) && pattern_group_body(parser, opening) &&
           pattern_capture(parser, capture);
}

static bool read_plain(struct parser *parser, const uint8_t *opening) {
    if (parser->insertion)
        return pattern_group_body(parser, opening);
    const struct capture capture = {.group = ++parser->syntax->group_count, .name = NONE};
    return pattern_group_body(parser, opening) && pattern_capture(parser, capture);
}

static bool read_group(struct parser *parser, uint32_t *count) {
    const uint8_t *const opening = parser->cursor.at;
    const int second = pattern_peek(parser, 1);
    const char *const foreign = second == '?' || second == '*' ? pattern_foreign(parser) : NULL;
    if (foreign)
        return bad_pattern(parser, opening, "%s", foreign);
    if (pattern_sees(parser, "(?=") || pattern_sees(parser, "(?!") ||
        pattern_sees(parser, "(?<=") || pattern_sees(parser, "(?<!"))
        return pattern_look_around(parser);
    if (pattern_take(parser, "(?>"))
        return pattern_group_body(parser, opening) &&
               pattern_node(parser, (struct node){.kind = NODE_ATOMIC}, 1);
    if (pattern_take(parser, "(?<") || pattern_take(parser, "(?P<"))
        return read_capture(parser, opening, ">");
    if (pattern_take(parser, "(?'"))
        return read_capture(parser, opening, "'");
    parser->cursor.at++;
    if (!pattern_take(parser, "?"))
        return read_plain(parser, opening);
    if (!read_flags(parser, opening))
        return false;
    *count = *parser->cursor.at++ == ':';
    return !*count || pattern_group_body(parser, opening);
}

bool pattern_group(struct parser *parser, uint32_t *count) {
    const unsigned outer_flags = parser->cursor.flags;
    const bool read = read_group(parser, count);
    if (*count) /* else it was like (?i), which holds to the end of the enclosing group */
        parser->cursor.flags = outer_flags;
    return read;
}
