/* The operators: union, concatenation and repetition. */
#include "syntax/parser.h"

/* Where there are no such bounds, the cursor stays and the brace is a literal. */
static bool take_bounds(struct parser *parser, struct node *repeat) {
    const uint8_t *const start = parser->cursor.at++;
    size_t digits = pattern_digits(parser, 10, SIZE_MAX, &repeat->min);
    repeat->max = repeat->min;
    if (pattern_take(parser, ",")) {
        const size_t more = pattern_digits(parser, 10, SIZE_MAX, &repeat->max);
        repeat->max = more ? repeat->max : UNBOUNDED;
        digits += more;
    }
    if (digits && pattern_take(parser, "}"))
        return true;
    parser->cursor.at = start;
    return false;
}

static bool take_quantifier(struct parser *parser, struct node *repeat) {
    const int c = parser->cursor.quoting ? PATTERN_END : pattern_peek(parser, 0);
    if (c != '*' && c != '+' && c != '?' && c != '{')
        return false;
    *repeat = (struct node){.kind = NODE_REPEAT, .min = c == '+', .max = c == '?' ? 1 : UNBOUNDED};
    if (c == '{')
        return take_bounds(parser, repeat);
    parser->cursor.at++;
    return true;
}

static bool check_bounds(struct parser *parser, const struct node *repeat, struct phrase written) {
    if (repeat->min > REPEAT_LIMIT || (repeat->max > REPEAT_LIMIT && repeat->max != UNBOUNDED))
        return past_limit(parser, written.at,
                          "the repetition %.*s is above the limit of %d; use * or +",
                          PHRASE(written), REPEAT_LIMIT);
    return repeat->min <= repeat->max ||
           bad_pattern(parser, written.at, "the bounds of %.*s are reversed; write {%u,%u}",
                       PHRASE(written), repeat->max, repeat->min);
}

/* Follows a quantifier, which is `written`. */
static bool add_repeat(struct parser *parser, struct node repeat, struct phrase written) {
    if (!check_bounds(parser, &repeat, written) || !pattern_skip(parser))
        return false;
    const bool quoting = parser->cursor.quoting;
    if (!quoting && pattern_take(parser, "+"))
        return pattern_node(parser, repeat, 1) &&
               pattern_node(parser, (struct node){.kind = NODE_ATOMIC}, 1);
    const bool marked = !quoting && pattern_take(parser, "?");
    repeat.lazy = marked != ((parser->cursor.flags & FLAG_UNGREEDY) != 0);
    return pattern_node(parser, repeat, 1);
}

/* Makes one subtree of the last `count`. */
static bool combine(struct parser *parser, enum node_kind kind, uint32_t count) {
    const struct node node = {.kind = (uint8_t)(count ? kind : NODE_EMPTY)};
    return count == 1 || pattern_node(parser, node, count);
}

static bool ends_alternative(const struct parser *parser) {
    const int c = pattern_peek(parser, 0);
    return c == PATTERN_END || (!parser->cursor.quoting && (c == '|' || c == ')'));
}

static bool refuse_quantifier(struct parser *parser, struct phrase written) {
    return bad_pattern(parser, written.at,
                       "%.*s has nothing before it to repeat; write \\%.*s for the %s",
                       PHRASE(written), PHRASE(written),
                       *written.at == '*' ? "character, or .* for any text" : "text itself");
}

static bool read_concatenation(struct parser *parser) {
    uint32_t earlier = 0, latest = 0; /* subtrees; a quantifier takes those of the latest atom */
    while (pattern_skip(parser)) {
        if (ends_alternative(parser))
            return combine(parser, NODE_CONCAT, earlier + latest);
        const uint8_t *const start = parser->cursor.at;
        struct node repeat;
        if (take_quantifier(parser, &repeat)) {
            const struct phrase written = pattern_since(parser, start);
            if (!latest)
                return refuse_quantifier(parser, written);
            if (!combine(parser, NODE_CONCAT, latest) || !add_repeat(parser, repeat, written))
                return false;
            latest = 1;
        } else {
            earlier += latest;
            if (!pattern_atom(parser, &latest))
                return false;
        }
    }
    return false;
}

static bool read_union(struct parser *parser, const uint8_t *opening) {
    if (parser->nesting++ > NESTING_LIMIT)
        return past_limit(parser, opening,
                          "groups and definitions are nested deeper than the limit of %d; remove "
                          "needless parentheses",
                          NESTING_LIMIT);
    uint32_t count = 0;
    do {
        if (!read_concatenation(parser))
            return false;
        count++;
    } while (pattern_take(parser, "|"));
    parser->nesting--;
    return combine(parser, NODE_UNION, count);
}

bool pattern_text(struct parser *parser, struct phrase text, bool ignore_case) {
    if (!pattern_begin(parser, text, ignore_case) || !read_union(parser, text.at))
        return false;
    return pattern_peek(parser, 0) == PATTERN_END ||
           bad_pattern(parser, parser->cursor.at,
                       "this ) closes no group; write \\) for the character");
}

static const char *what_may_hide_closing(const struct cursor *cursor) {
    if (cursor->quoting)
        return " (\\Q quotes everything up to \\E)";
    return cursor->flags & FLAG_LAYOUT ? " (under (?x), # hides the rest of its line)" : "";
}

bool pattern_group_body(struct parser *parser, const uint8_t *opening) {
    if (!read_union(parser, opening))
        return false;
    return pattern_take(parser, ")") ||
           bad_pattern(parser, opening,
                       "this ( is never closed%s; add a ), or write \\( for the character",
                       what_may_hide_closing(&parser->cursor));
}
