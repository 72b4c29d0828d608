/* The parser's loop, and the operators: union, concatenation and repetition.
 *
 * The loop never calls itself, so the depth of a pattern takes no room on the thread's stack. A
 * group or a reference opens a scope and returns, and the loop then reads on in that scope. When
 * the scope closes, its subtree becomes the latest atom of the scope around it. */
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
    if (repeat.max > 1)
        pattern_lift_guards(parser);
    /* To Oniguruma, the marks in x{n,m}+ and x{n}? are quantifiers of their own. */
    const bool bounds = parser->options->dialect == DIALECT_GROK && *written.at == '{';
    const bool fixed = bounds && !memchr(written.at, ',', written.length);
    const bool quoting = parser->cursor.quoting;
    if (!quoting && !bounds && pattern_take(parser, "+"))
        return pattern_node(parser, repeat, 1) &&
               pattern_node(parser, (struct node){.kind = NODE_ATOMIC}, 1);
    const bool marked = !quoting && !fixed && pattern_take(parser, "?");
    repeat.lazy = marked != ((parser->cursor.flags & FLAG_UNGREEDY) != 0);
    return pattern_node(parser, repeat, 1);
}

static bool refuse_quantifier(struct parser *parser, struct phrase written) {
    return bad_pattern(parser, written.at,
                       "%.*s has nothing before it to repeat; write \\%.*s for the %s",
                       PHRASE(written), PHRASE(written),
                       *written.at == '*' ? "character, or .* for any text" : "text itself");
}

static bool read_atom_or_quantifier(struct parser *parser) {
    struct scope *const scope = pattern_scope(parser);
    const uint8_t *const start = parser->cursor.at;
    const uint32_t latest = scope->latest;
    struct node repeat;
    scope->latest = 1;
    if (!take_quantifier(parser, &repeat)) {
        scope->earlier += latest;
        return pattern_atom(parser);
    }
    const struct phrase written = pattern_since(parser, start);
    if (!latest)
        return refuse_quantifier(parser, written);
    return pattern_combine(parser, NODE_CONCAT, latest) && add_repeat(parser, repeat, written);
}

static bool ends_alternative(const struct parser *parser) {
    const int c = pattern_peek(parser, 0);
    return c == PATTERN_END || (!parser->cursor.quoting && (c == '|' || c == ')'));
}

static bool finish_alternative(struct parser *parser) {
    struct scope *const scope = pattern_scope(parser);
    if (!pattern_combine(parser, NODE_CONCAT, scope->earlier + scope->latest))
        return false;
    scope->alternatives++;
    scope->earlier = scope->latest = 0;
    scope->attached_after |= parser->attached;
    parser->attached = scope->attached_before;
    if (pattern_take(parser, "|"))
        return true;
    parser->attached = scope->attached_after;
    return pattern_combine(parser, NODE_UNION, scope->alternatives) && pattern_close(parser);
}

bool pattern_read(struct parser *parser, struct phrase pattern) {
    parser->attached = false;
    bool read = pattern_open(parser, (struct scope){SCOPE_PATTERN, .opening = pattern.at}) &&
                pattern_begin(parser, pattern, parser->options->ignore_case);
    while (read && parser->scopes.count)
        read = pattern_skip(parser) && (ends_alternative(parser) ? finish_alternative(parser)
                                                                 : read_atom_or_quantifier(parser));
    return read;
}
