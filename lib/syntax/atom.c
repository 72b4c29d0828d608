/* What a quantifier can follow: literals, the dot and anchors here, the rest by dispatch. */
#include "syntax/parser.h"

#include "base/utf8.h"

static bool add_character(struct parser *parser, uint32_t code, const uint8_t *start) {
    uint32_t set;
    parser->syntax->writes_cr |= code == '\r';
    return pattern_range_set(parser, (struct range){code, code}, pattern_folding(parser), false,
                             &set) &&
           pattern_terminal(parser, set, pattern_since(parser, start));
}

static bool read_literal(struct parser *parser, uint32_t *count) {
    const uint8_t *const start = parser->cursor.at;
    if (parser->options->bytes)
        *count = utf8_decode(start, pattern_rest(parser).length).length;
    for (uint32_t i = 0; i < *count; i++)
        if (!add_character(parser, pattern_character(parser), start))
            return false;
    return true;
}

/* A line's edge has no neighbour but a line end, and the text's edge has none at all. */
static bool add_anchor(struct parser *parser, enum assertion assertion, bool at_lines) {
    uint32_t set;
    return pattern_any_set(parser, !at_lines, &set) &&
           pattern_assertion(parser, assertion, set, phrase_of(at_lines ? "[^\\n]" : "[\\s\\S]"));
}

static bool add_boundary(struct parser *parser, enum assertion assertion) {
    uint32_t set;
    return pattern_perl_set(parser, 'w', &set) &&
           pattern_assertion(parser, assertion, set, phrase_of("\\w"));
}

static bool read_escape(struct parser *parser, uint32_t *count) {
    const uint8_t *const start = parser->cursor.at;
    if (pattern_take(parser, "\\A"))
        return add_anchor(parser, ASSERT_NOT_BEHIND, false);
    if (pattern_take(parser, "\\z") || pattern_take(parser, "\\Z"))
        return add_anchor(parser, ASSERT_NOT_AHEAD, false);
    if (pattern_take(parser, "\\b"))
        return add_boundary(parser, ASSERT_BOUNDARY);
    if (pattern_take(parser, "\\B"))
        return add_boundary(parser, ASSERT_NOT_BOUNDARY);
    if (pattern_take(parser, "\\K"))
        return parser->looks
                   ? bad_pattern(parser, start, "\\K cannot stand inside look-around; move it out")
                   : pattern_node(parser, (struct node){.kind = NODE_KEEP}, 0);
    if (pattern_peek(parser, 1) >= 0x80) {
        parser->cursor.at++;
        return read_literal(parser, count);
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

bool pattern_atom(struct parser *parser, uint32_t *count) {
    *count = 1;
    if (parser->cursor.quoting)
        return read_literal(parser, count);
    switch (pattern_peek(parser, 0)) {
    case '(':
        return pattern_group(parser, count);
    case '[':
    case '.':
        return read_class(parser);
    case '\\':
        return read_escape(parser, count);
    case '^':
    case '$':
        return add_anchor(parser,
                          *parser->cursor.at++ == '^' ? ASSERT_NOT_BEHIND : ASSERT_NOT_AHEAD,
                          parser->cursor.flags & FLAG_MULTILINE);
    default:
        return pattern_sees_reference(parser) ? pattern_reference(parser)
                                              : read_literal(parser, count);
    }
}
