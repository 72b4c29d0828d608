/* What a quantifier can follow: literals, the dot and \R here, the rest by dispatch. */
#include "syntax/parser.h"

#include "base/utf8.h"

static bool add_character(struct parser *parser, uint32_t code, const uint8_t *start) {
    uint32_t set;
    parser->syntax->writes_cr |= code == '\r';
    return pattern_range_set(parser, (struct range){code, code}, pattern_folding(parser), false,
                             &set) &&
           pattern_terminal(parser, set, pattern_since(parser, start));
}

/* Under --bytes, each of a character's bytes is a subtree. */
static bool read_literal(struct parser *parser) {
    const uint8_t *const start = parser->cursor.at;
    const uint32_t count =
        parser->options->bytes ? utf8_decode(start, pattern_rest(parser).length).length : 1;
    pattern_scope(parser)->latest = count;
    for (uint32_t i = 0; i < count; i++)
        if (!add_character(parser, pattern_character(parser), start))
            return false;
    return true;
}

/* A literal that nothing marks as meant, which layout.c may find to be stray. */
static bool read_bare_literal(struct parser *parser) {
    struct cursor *const cursor = &parser->cursor;
    if (!cursor->first_line_end && (pattern_sees(parser, "\n") || pattern_sees(parser, "\r\n")))
        cursor->first_line_end = cursor->at;
    const bool read = read_literal(parser);
    cursor->after_literal = cursor->at;
    return read;
}

/* \R is \r\n, or a vertical space that is not the first half of that. It leaves writes_cr alone,
 * since it serves whether CRLF is one character or two. */
static bool add_line_break(struct parser *parser) {
    uint32_t cr, lf, others;
    struct range ranges[] = {{'\n', '\f'}, {0x85, 0x85}, {0x2028, 0x2029}};
    struct recipe recipe = {.ranges = {ranges, parser->options->bytes ? 2 : 3, LENGTH(ranges)}};
    return pattern_range_set(parser, (struct range){'\r', '\r'}, FOLD_NONE, false, &cr) &&
           pattern_range_set(parser, (struct range){'\n', '\n'}, FOLD_NONE, false, &lf) &&
           pattern_set(parser, &recipe, &others) &&
           pattern_terminal(parser, cr, phrase_of("\\r")) &&
           pattern_terminal(parser, lf, phrase_of("\\n")) &&
           pattern_assertion(parser, ASSERT_NOT_AHEAD, lf, phrase_of("\\n")) &&
           pattern_combine(parser, NODE_UNION, 2) && pattern_combine(parser, NODE_CONCAT, 2) &&
           pattern_terminal(parser, others, phrase_of("[^\\V\\r]")) &&
           pattern_combine(parser, NODE_UNION, 2);
}

static bool read_escape(struct parser *parser) {
    const uint8_t *const start = parser->cursor.at;
    if (parser->options->dialect != DIALECT_RE2 && pattern_take(parser, "\\R"))
        return add_line_break(parser);
    if (pattern_peek(parser, 1) >= 0x80) {
        parser->cursor.at++;
        return read_literal(parser);
    }
    struct member member;
    if (!pattern_escape(parser, false, &member))
        return false;
    return member.set == NONE ? add_character(parser, member.code, start)
                              : pattern_terminal(parser, member.set, pattern_since(parser, start));
}

static bool read_class(struct parser *parser) {
    const uint8_t *const start = parser->cursor.at;
    uint32_t set;
    const bool read = pattern_take(parser, ".")
                          ? pattern_any_set(parser, parser->cursor.flags & FLAG_DOT_ALL, &set)
                          : pattern_class(parser, &set);
    return read && pattern_terminal(parser, set, pattern_since(parser, start));
}

bool pattern_atom(struct parser *parser) {
    if (parser->cursor.quoting)
        return parser->options->literal ? read_bare_literal(parser) : read_literal(parser);
    if (pattern_sees_anchor(parser))
        return pattern_anchor(parser);
    switch (pattern_peek(parser, 0)) {
    case '(':
        return pattern_group(parser);
    case '[':
    case '.':
        return read_class(parser);
    case '\\':
        return read_escape(parser);
    default:
        return pattern_sees_reference(parser) ? pattern_reference(parser)
                                              : read_bare_literal(parser);
    }
}
