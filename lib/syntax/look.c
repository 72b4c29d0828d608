/* Look-around of one character. The body is parsed like any group and then collapsed into a set.
 * An anchor that looks the same way is a set too, together with the edge of the text: (?=,|$)
 * says that no character follows but a comma or a line end. */
#include "syntax/parser.h"

struct look {
    const uint8_t *opening;
    enum assertion present, absent; /* the two that look its way */
    struct recipe neighbours;       /* that satisfy the body */
    bool edge;                      /* whether having no neighbour does */
};

static bool refuse_long(struct parser *parser, const struct look *look) {
    const bool ahead = look->present == ASSERT_AHEAD;
    return bad_pattern(parser, look->opening,
                       "look-%s is supported for exactly one character, as in %s; match the "
                       "context too and query a group, as in %s, or exclude results with a query "
                       "filter such as [name!~\"text\"]",
                       ahead ? "ahead" : "behind", ahead ? "(?![0-9])" : "(?<![0-9])",
                       ahead ? "(?<name>[0-9]+)px" : "id=(?<name>[0-9]+)");
}

static bool absorb(struct parser *parser, struct look *look, const struct node *node) {
    const bool assertion = node->kind == NODE_ASSERTION;
    const bool absent = assertion && node->assertion == look->absent;
    const bool present = assertion && node->assertion == look->present;
    if (node->kind != NODE_TERMINAL && !absent && !present)
        return node->kind == NODE_UNION || node->kind == NODE_GROUP || refuse_long(parser, look);
    uint32_t set = node->charset;
    look->edge |= absent;
    if (absent && !pattern_complement(parser, &set))
        return false;
    return vec_push(&look->neighbours.parts, set) || fail_memory(parser->error);
}

static bool collapse(struct parser *parser, struct look *look, size_t first, uint32_t *set) {
    bool captures = false;
    for (size_t i = first; i < parser->drafts.count; i++) {
        captures |= parser->drafts.at[i].node.group != 0;
        if (!absorb(parser, look, &parser->drafts.at[i].node))
            return false;
    }
    if (captures)
        return bad_pattern(parser, look->opening,
                           "a group inside look-around cannot capture; write it as (?:...)");
    parser->drafts.count = first;
    look->neighbours.negated = look->edge; /* no set holds the edge, so test for the opposite */
    return pattern_set(parser, &look->neighbours, set);
}

bool pattern_look_around(struct parser *parser) {
    struct look look = {
        .opening = parser->cursor.at, .present = ASSERT_AHEAD, .absent = ASSERT_NOT_AHEAD};
    parser->cursor.at += strlen("(?");
    if (pattern_take(parser, "<"))
        look.present = ASSERT_BEHIND, look.absent = ASSERT_NOT_BEHIND;
    const bool negative = *parser->cursor.at++ == '!';
    const size_t first = parser->drafts.count;
    uint32_t set;
    const bool read =
        pattern_group_body(parser, look.opening) && collapse(parser, &look, first, &set);
    free(look.neighbours.parts.at);
    return read && pattern_assertion(parser, negative != look.edge ? look.absent : look.present,
                                     set, pattern_since(parser, look.opening));
}
