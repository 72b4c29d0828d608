/* What stands for a place in the text: ^, $, \A, \z, \Z, \b, \B and \K. */
#include "syntax/parser.h"

/* Tests a neighbour for being any character, or any but a line end. */
static bool add_test(struct parser *parser, enum assertion assertion, bool with_newline) {
    uint32_t set;
    return pattern_any_set(parser, with_newline, &set) &&
           pattern_assertion(parser, assertion, set,
                             phrase_of(with_newline ? "[\\s\\S]" : "[^\\n]"));
}

static bool line_end_set(struct parser *parser, uint32_t *set) {
    return pattern_range_set(parser, (struct range){'\n', '\n'}, FOLD_NONE, false, set);
}

/* In PCRE and Oniguruma no line starts after the last line end: \A|(?<=\n)(?=[\s\S]). For a ^ that
 * opens the pattern that rules out only an empty occurrence, so the plain test serves there. */
static bool add_line_start(struct parser *parser) {
    const bool first = parser->scopes.count == 1 && !pattern_scope(parser)->earlier;
    uint32_t line_end;
    if (parser->options->dialect == DIALECT_RE2 || first)
        return add_test(parser, ASSERT_NOT_BEHIND, false);
    return add_test(parser, ASSERT_NOT_BEHIND, true) && line_end_set(parser, &line_end) &&
           pattern_assertion(parser, ASSERT_BEHIND, line_end, phrase_of("\\n")) &&
           add_test(parser, ASSERT_AHEAD, true) && pattern_combine(parser, NODE_CONCAT, 2) &&
           pattern_combine(parser, NODE_UNION, 2);
}

/* In PCRE and Oniguruma a last line end may follow: (?=\n?\z). */
static bool add_loose_end(struct parser *parser) {
    uint32_t line_end;
    if (parser->options->dialect == DIALECT_RE2)
        return add_test(parser, ASSERT_NOT_AHEAD, true);
    return line_end_set(parser, &line_end) &&
           pattern_terminal(parser, line_end, phrase_of("\\n")) &&
           pattern_node(parser, (struct node){.kind = NODE_REPEAT, .max = 1}, 1) &&
           add_test(parser, ASSERT_NOT_AHEAD, true) && pattern_combine(parser, NODE_CONCAT, 2) &&
           pattern_node(parser, (struct node){.kind = NODE_LOOK, .assertion = ASSERT_AHEAD}, 1);
}

static bool add_boundary(struct parser *parser, enum assertion assertion) {
    uint32_t set;
    return pattern_word_set(parser, FLAG_ASCII_BOUNDARY, false, &set) &&
           pattern_assertion(parser, assertion, set, phrase_of("\\w"));
}

bool pattern_sees_anchor(const struct parser *parser) {
    const int c = pattern_peek(parser, 0), next = pattern_peek(parser, 1);
    return c == '^' || c == '$' || (c == '\\' && next > 0 && strchr("AzZbBK", next));
}

bool pattern_anchor(struct parser *parser) {
    const uint8_t *const start = parser->cursor.at;
    const bool lines = parser->cursor.flags & FLAG_MULTILINE;
    parser->cursor.at += *start == '\\' ? 2 : 1;
    switch (parser->cursor.at[-1]) {
    case '^':
        return lines ? add_line_start(parser) : add_test(parser, ASSERT_NOT_BEHIND, true);
    case '$':
        return lines ? add_test(parser, ASSERT_NOT_AHEAD, false) : add_loose_end(parser);
    case 'A':
        return add_test(parser, ASSERT_NOT_BEHIND, true);
    case 'z':
        return add_test(parser, ASSERT_NOT_AHEAD, true);
    case 'Z':
        return add_loose_end(parser);
    case 'K':
        return parser->looks
                   ? bad_pattern(parser, start, "\\K cannot stand inside look-around; move it out")
                   : pattern_node(parser, (struct node){.kind = NODE_KEEP}, 0);
    default:
        return add_boundary(parser, start[1] == 'b' ? ASSERT_BOUNDARY : ASSERT_NOT_BOUNDARY);
    }
}
