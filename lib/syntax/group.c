/* Whatever opens with a parenthesis. */
#include "syntax/parser.h"

/* The flags that a letter stands for, or NONE. */
static unsigned flags_of(int letter, enum dialect dialect) {
    switch (letter) {
    case 'i':
        return FLAG_IGNORE_CASE;
    case 'm':
        return dialect == DIALECT_GROK ? FLAG_DOT_ALL : FLAG_MULTILINE;
    case 's':
        return FLAG_DOT_ALL;
    case 'U':
        return FLAG_UNGREEDY;
    case 'x':
        return FLAG_LAYOUT;
    case 'a':
    case 'u':
        return dialect == DIALECT_RE2 ? FLAGS_ASCII & ~(FLAG_ASCII_DIGIT | FLAG_ASCII_POSIX)
                                      : FLAGS_ASCII;
    case 'J': /* PCRE's leave to share names */
        return 0;
    default:
        return NONE;
    }
}

/* Reads from after the (? up to the : or ). */
static bool read_flags(struct parser *parser, const uint8_t *opening, unsigned *flags) {
    struct cursor *const cursor = &parser->cursor;
    for (bool on = true;; cursor->at++) {
        const int c = pattern_peek(parser, 0);
        const unsigned named = flags_of(c, parser->options->dialect);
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
        else if (named != NONE)
            *flags = on != (c == 'u') ? *flags | named : *flags & ~named;
        else
            return bad_pattern(parser, cursor->at,
                               "unknown flag or kind of group; the flags are a, i, m, s, u, U and "
                               "x, and groups open with (, (?: or (?<name>");
    }
}

/* Flags without a group hold to the end of the enclosing one. Oniguruma takes that literally, and
 * reads a(?i)b|c as a(?i:b|c). */
static bool read_flag_group(struct parser *parser, struct scope scope) {
    unsigned flags = parser->cursor.flags;
    if (!read_flags(parser, scope.opening, &flags))
        return false;
    if (*parser->cursor.at++ == ')')
        scope.kind = SCOPE_FLAGS;
    if (scope.kind == SCOPE_FLAGS &&
        (parser->options->dialect != DIALECT_GROK || !pattern_scope(parser)->earlier))
        pattern_scope(parser)->latest = 0;
    else if (!pattern_open(parser, scope))
        return false;
    parser->cursor.flags = flags;
    return true;
}

static bool take_look(struct parser *parser, struct scope *scope) {
    static const char *const openings[] = {[ASSERT_BEHIND] = "(?<=",
                                           [ASSERT_NOT_BEHIND] = "(?<!",
                                           [ASSERT_AHEAD] = "(?=",
                                           [ASSERT_NOT_AHEAD] = "(?!"};
    for (size_t i = 0; i < LENGTH(openings); i++)
        if (pattern_take(parser, openings[i])) {
            scope->assertion = (enum assertion)i;
            return true;
        }
    return false;
}

static bool open_named(struct parser *parser, struct scope scope, const char *closing) {
    return pattern_group_name(parser, closing, &scope.capture) && pattern_open(parser, scope);
}

bool pattern_group(struct parser *parser) {
    struct scope scope = {SCOPE_GROUP, .opening = parser->cursor.at};
    const int second = pattern_peek(parser, 1);
    const char *const foreign = second == '?' || second == '*' ? pattern_foreign(parser) : NULL;
    if (foreign)
        return bad_pattern(parser, scope.opening, "%s", foreign);
    if (take_look(parser, &scope))
        scope.kind = SCOPE_LOOK;
    else if (pattern_take(parser, "(?>"))
        scope.kind = SCOPE_ATOMIC;
    else if (pattern_take(parser, "(?<") || pattern_take(parser, "(?P<"))
        return open_named(parser, scope, ">");
    else if (pattern_take(parser, "(?'"))
        return open_named(parser, scope, "'");
    else if (pattern_take(parser, "(?"))
        return read_flag_group(parser, scope);
    else if (pattern_take(parser, "(") && !parser->insertions)
        scope.capture = (struct capture){.group = ++parser->syntax->group_count, .name = NONE};
    return pattern_open(parser, scope);
}
