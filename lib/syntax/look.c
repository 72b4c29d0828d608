/* Look-around. The body is parsed like any group. One that tests a single character is then
 * collapsed into a set, which costs the automaton nothing. An anchor that looks the same way is a
 * set too, together with the edge of the text: (?=,|$) says that no character follows but a comma
 * or a line end. */
#include "syntax/parser.h"

struct look {
    enum assertion present, absent; /* the two that look its way */
    struct recipe neighbours;       /* that satisfy the body */
    bool edge;                      /* whether having no neighbour does */
};

static bool fits_in_set(const struct look *look, const struct node *node) {
    if (node->kind == NODE_ASSERTION)
        return node->assertion == look->present || node->assertion == look->absent;
    return !node->group && (node->kind == NODE_TERMINAL || node->kind == NODE_UNION);
}

static bool tests_one_character(const struct parser *parser, const struct look *look,
                                size_t first) {
    for (size_t i = parser->drafts.count; i-- > first;)
        if (!fits_in_set(look, &parser->drafts.at[i].node))
            return false;
    return true;
}

static bool absorb(struct parser *parser, struct look *look, const struct node *node) {
    if (node->kind == NODE_UNION)
        return true;
    const bool absent = node->kind == NODE_ASSERTION && node->assertion == look->absent;
    uint32_t set = node->charset;
    look->edge |= absent;
    if (absent && !pattern_complement(parser, &set))
        return false;
    return vec_push(&look->neighbours.parts, set) || fail_memory(parser->error);
}

static bool collapse(struct parser *parser, struct look *look, size_t first, uint32_t *set) {
    for (size_t i = first; i < parser->drafts.count; i++)
        if (!absorb(parser, look, &parser->drafts.at[i].node))
            return false;
    parser->drafts.count = first;
    look->neighbours.negated = look->edge; /* no set holds the edge, so test for the opposite */
    return pattern_set(parser, &look->neighbours, set);
}

bool pattern_look_around(struct parser *parser, const struct scope *scope) {
    const bool behind = scope->assertion <= ASSERT_NOT_BEHIND;
    struct look look = {.present = behind ? ASSERT_BEHIND : ASSERT_AHEAD,
                        .absent = behind ? ASSERT_NOT_BEHIND : ASSERT_NOT_AHEAD};
    const bool negative = scope->assertion == look.absent;
    const struct node node = {.kind = NODE_LOOK, .assertion = (uint8_t)scope->assertion};
    if (scope->assertion != ASSERT_BEHIND)
        parser->attached = scope->attached_before;
    if (!tests_one_character(parser, &look, scope->first_draft))
        return pattern_node(parser, node, 1);
    uint32_t set;
    const bool collapsed = collapse(parser, &look, scope->first_draft, &set);
    free(look.neighbours.parts.at);
    return collapsed &&
           pattern_assertion(parser, negative != look.edge ? look.absent : look.present, set,
                             pattern_since(parser, scope->opening));
}
