/* Classes in brackets. */
#include "syntax/parser.h"

/* Whether [.x.] or [=x=] is at the cursor. */
static bool sees_collation(const struct parser *parser) {
    const int mark = pattern_peek(parser, 1);
    if (pattern_peek(parser, 0) != '[' || (mark != '.' && mark != '='))
        return false;
    size_t at = 3;
    while (ascii_is_letter(pattern_peek(parser, at)) || pattern_peek(parser, at) >= 0x80)
        at++;
    return pattern_peek(parser, 2) != ']' && pattern_peek(parser, at) == mark &&
           pattern_peek(parser, at + 1) == ']';
}

/* RE2 reads these as plain characters, which is never what their writer meant. */
static bool check_not_foreign(struct parser *parser) {
    const uint8_t *const at = parser->cursor.at;
    if (pattern_sees(parser, "&&["))
        return bad_pattern(parser, at,
                           "class intersection is not supported; write [a-z&&[^x]] as (?!x)[a-z], "
                           "or \\& for the character");
    return !sees_collation(parser) ||
           bad_pattern(parser, at,
                       "collating elements and equivalence classes are not supported; list the "
                       "characters, or write \\[ for the bracket");
}

static bool read_member(struct parser *parser, struct member *member) {
    const uint8_t *const start = parser->cursor.at;
    const bool escaped = pattern_sees(parser, "\\");
    *member = (struct member){.set = NONE};
    if (!check_not_foreign(parser))
        return false;
    if (pattern_posix_length(parser))
        return pattern_posix_class(parser, &member->set);
    if (parser->options->bytes && pattern_peek(parser, escaped) >= 0x80)
        return bad_pattern(parser, start,
                           "under --bytes a class holds single bytes; write \\xHH for a byte, or "
                           "list whole characters as alternatives, as in (?:x|y)");
    if (escaped)
        return pattern_escape(parser, true, member);
    member->code = pattern_character(parser);
    return true;
}

static bool sees_range_dash(const struct parser *parser) {
    const int after = pattern_peek(parser, 1);
    return pattern_sees(parser, "-") && after != ']' && after != PATTERN_END;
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

static bool read_item(struct parser *parser, struct recipe *recipe) {
    const uint8_t *const start = parser->cursor.at;
    struct member first;
    if (!read_member(parser, &first))
        return false;
    if (first.set != NONE)
        return vec_push(&recipe->parts, first.set) || fail_memory(parser->error);
    struct member last = first;
    if (sees_range_dash(parser)) {
        parser->cursor.at++;
        if (!read_member(parser, &last) ||
            !check_range(parser, pattern_since(parser, start), first.code, last))
            return false;
    }
    parser->syntax->writes_cr |= first.code == '\r' && last.code == '\r';
    return vec_push(&recipe->ranges, (struct range){first.code, last.code}) ||
           fail_memory(parser->error);
}

static bool refuse_unclosed(struct parser *parser, const uint8_t *opening) {
    const struct phrase written = pattern_since(parser, opening);
    const char *remedy = "add a ], or write \\[ for the character";
    if (memmem(written.at, written.length, "\\]", 2))
        remedy = "\\] is a plain ], so write \\\\ for a backslash, or add a ]";
    else if (memchr(written.at, ']', MIN(written.length, strlen("[^]"))))
        remedy = "a ] that comes first is a member, so write \\[\\] for two brackets, or (?s:.) "
                 "for any character";
    return bad_pattern(parser, opening, "this [ is never closed; %s", remedy);
}

static bool read_items(struct parser *parser, struct recipe *recipe) {
    const uint8_t *const opening = parser->cursor.at++;
    recipe->negated = pattern_take(parser, "^");
    do {
        if (pattern_peek(parser, 0) == PATTERN_END)
            return refuse_unclosed(parser, opening);
        if (!read_item(parser, recipe))
            return false;
    } while (!pattern_take(parser, "]"));
    return true;
}

static bool holds_line_end(const struct parser *parser, uint32_t set) {
    const struct range *const ranges =
        (const struct range *)intern_words(&parser->sets.ranges, set);
    for (size_t i = 0; i < intern_length(&parser->sets.ranges, set) / 2; i++)
        if (ranges[i].last >= '\n')
            return ranges[i].first <= '\n';
    return false;
}

bool pattern_class(struct parser *parser, uint32_t *set) {
    const struct phrase bare = {parser->cursor.at, pattern_posix_length(parser)};
    if (bare.length && is_posix_class_name((struct phrase){bare.at + 2, bare.length - 4}))
        return bad_pattern(parser, bare.at, "a POSIX class goes inside brackets; write [%.*s]",
                           PHRASE(bare));
    struct recipe recipe = {.folding = pattern_folding(parser)};
    const bool wrote_cr = parser->syntax->writes_cr;
    const bool read = read_items(parser, &recipe) && pattern_set(parser, &recipe, set);
    /* [^\r\n] means "no line end", and so has no wish to see the halves of a CRLF. */
    if (read && recipe.negated && !holds_line_end(parser, *set))
        parser->syntax->writes_cr = wrote_cr;
    free(recipe.ranges.at);
    free(recipe.parts.at);
    return read;
}
