/* Classes in brackets. */
#include "syntax/parser.h"

static bool sees_operator(const struct parser *parser, const char *text) {
    return !parser->cursor.quoting && pattern_sees(parser, text);
}

static bool sees_grok_operator(const struct parser *parser, const char *text) {
    return parser->options->dialect == DIALECT_GROK && sees_operator(parser, text);
}

/* Only PCRE has \Q and \E within a class. */
static void skip_quote_marks(struct parser *parser) {
    while (parser->options->dialect == DIALECT_PCRE &&
           (pattern_sees(parser, "\\E") || sees_operator(parser, "\\Q"))) {
        parser->cursor.quoting = pattern_peek(parser, 1) == 'Q';
        parser->cursor.at += 2;
    }
}

static bool read_class(struct parser *parser, size_t depth, uint32_t *set);

static bool read_member(struct parser *parser, size_t depth, struct member *member) {
    const uint8_t *const start = parser->cursor.at;
    const bool quoting = parser->cursor.quoting, escaped = sees_operator(parser, "\\");
    *member = (struct member){.set = NONE};
    if (!quoting && pattern_posix_length(parser))
        return pattern_posix_class(parser, &member->set);
    if (sees_grok_operator(parser, "["))
        return read_class(parser, depth + 1, &member->set);
    if (!quoting && !pattern_check_member(parser))
        return false;
    if (parser->options->bytes && pattern_peek(parser, escaped) >= 0x80)
        return bad_pattern(parser, start,
                           "under --bytes a class holds single bytes; write \\xHH for a byte, or "
                           "list whole characters as alternatives, as in (?:x|y)");
    if (escaped)
        return pattern_escape(parser, true, member);
    member->code = pattern_character(parser);
    return true;
}

/* Moves past a hyphen that makes a range. */
static bool take_range_dash(struct parser *parser) {
    skip_quote_marks(parser);
    if (!sees_operator(parser, "-"))
        return false;
    const struct cursor dash = parser->cursor;
    parser->cursor.at++;
    skip_quote_marks(parser);
    if (pattern_peek(parser, 0) != PATTERN_END && !sees_operator(parser, "]") &&
        !sees_grok_operator(parser, "&&"))
        return true;
    parser->cursor = dash;
    return false;
}

static bool check_range(struct parser *parser, struct phrase written, uint32_t first,
                        struct member last) {
    if (last.set != NONE)
        return bad_pattern(parser, written.at,
                           "the range %.*s ends in a class; write \\- for a hyphen",
                           PHRASE(written));
    return first <= last.code ||
           bad_pattern(parser, written.at,
                       "the range %.*s is reversed; swap its ends, or write \\- for a hyphen",
                       PHRASE(written));
}

static bool read_item(struct parser *parser, size_t depth, struct recipe *recipe) {
    const uint8_t *const start = parser->cursor.at;
    struct member first;
    if (!read_member(parser, depth, &first))
        return false;
    if (first.set != NONE)
        return vec_push(&recipe->parts, first.set) || fail_memory(parser->error);
    struct member last = first;
    if (take_range_dash(parser) &&
        !(read_member(parser, depth, &last) &&
          check_range(parser, pattern_since(parser, start), first.code, last)))
        return false;
    parser->syntax->writes_cr |= first.code == '\r' && last.code == '\r';
    return vec_push(&recipe->ranges, (struct range){first.code, last.code}) ||
           fail_memory(parser->error);
}

static bool refuse_unclosed(struct parser *parser, const uint8_t *opening) {
    const struct phrase written = pattern_since(parser, opening);
    const char *remedy = "add a ], or write \\[ for the character";
    if (parser->options->dialect == DIALECT_GROK && memchr(written.at + 1, '[', written.length - 1))
        remedy = "under --syntax=grok a [ inside it opens another class, so write \\[ for that";
    else if (memmem(written.at, written.length, "\\]", 2))
        remedy = "\\] is a plain ], so write \\\\ for a backslash, or add a ]";
    else if (memchr(written.at, ']', MIN(written.length, strlen("[^]"))))
        remedy = "a ] that comes first is a member, so write \\[\\] for two brackets, or (?s:.) "
                 "for any character";
    return bad_pattern(parser, opening, "this [ is never closed; %s", remedy);
}

/* What lies outside an operand of && lies outside the intersection. */
static bool exclude_rest(struct parser *parser, struct recipe *operand, u32_vec *excluded) {
    uint32_t rest;
    operand->negated = true;
    if (!pattern_set(parser, operand, &rest))
        return false;
    operand->ranges.count = operand->parts.count = 0;
    return vec_push(excluded, rest) || fail_memory(parser->error);
}

/* Reads up to and past the ]. The recipe is left with what follows the last &&. */
static bool read_items(struct parser *parser, size_t depth, const uint8_t *opening,
                       struct recipe *recipe, u32_vec *excluded) {
    skip_quote_marks(parser);
    do {
        if (pattern_peek(parser, 0) == PATTERN_END)
            return refuse_unclosed(parser, opening);
        if (sees_grok_operator(parser, "&&") && pattern_take(parser, "&&")
                ? !exclude_rest(parser, recipe, excluded)
                : !read_item(parser, depth, recipe))
            return false;
        skip_quote_marks(parser);
    } while (!sees_operator(parser, "]"));
    return pattern_take(parser, "]");
}

static bool make_set(struct parser *parser, struct recipe *recipe, u32_vec *excluded, bool negated,
                     uint32_t *set) {
    recipe->negated = negated;
    if (!excluded->count)
        return pattern_set(parser, recipe, set);
    return exclude_rest(parser, recipe, excluded) &&
           pattern_set(parser, &(struct recipe){.parts = *excluded, .negated = !negated}, set);
}

static bool read_class(struct parser *parser, size_t depth, uint32_t *set) {
    const uint8_t *const opening = parser->cursor.at++;
    if (depth > CLASS_NESTING_LIMIT)
        return past_limit(
            parser, opening,
            "classes are nested deeper than the limit of %d; remove needless brackets",
            CLASS_NESTING_LIMIT);
    const bool negated = pattern_take(parser, "^"), wrote_cr = parser->syntax->writes_cr;
    struct recipe recipe = {.folding = pattern_folding(parser)};
    u32_vec excluded = {0};
    const bool read = read_items(parser, depth, opening, &recipe, &excluded) &&
                      make_set(parser, &recipe, &excluded, negated, set);
    /* [^\r\n] means "no line end", and so has no wish to see the halves of a CRLF. */
    if (read && negated && !pattern_set_meets(parser, *set, '\n', '\n'))
        parser->syntax->writes_cr = wrote_cr;
    free(recipe.ranges.at);
    free(recipe.parts.at);
    free(excluded.at);
    return read;
}

bool pattern_class(struct parser *parser, uint32_t *set) {
    const struct phrase bare = {parser->cursor.at, pattern_posix_length(parser)};
    if (bare.length && is_posix_class_name((struct phrase){bare.at + 2, bare.length - 4}))
        return bad_pattern(parser, bare.at, "a POSIX class goes inside brackets; write [%.*s]",
                           PHRASE(bare));
    return read_class(parser, 1, set);
}
