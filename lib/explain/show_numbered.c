/* The numbered expression as the paper writes it: 1( 2( 3( a:4 b:5 )3 | a:6 )2 )1* for (ab|a)*. A
 * masked operator keeps plain parentheses where its scope would be unclear without them. */
#include "explain/show_views.h"
#include "print/symbols.h"

static void show_bounds(const struct node *node, struct buffer *out) {
    if (node->max == UNBOUNDED && node->min <= 1)
        buffer_byte(out, node->min ? '+' : '*');
    else if (node->min == 0 && node->max == 1)
        buffer_byte(out, '?');
    else if (node->max == UNBOUNDED)
        buffer_format(out, "{%u,}", node->min);
    else if (node->min == node->max)
        buffer_format(out, "{%u}", node->min);
    else
        buffer_format(out, "{%u,%u}", node->min, node->max);
    if (node->lazy)
        buffer_byte(out, '?');
}

/* The signs that follow the opening parenthesis, as in the pattern. */
static const char *sign_of(const struct node *node) {
    static const char *const looks[] = {[ASSERT_BEHIND] = "?<=",
                                        [ASSERT_NOT_BEHIND] = "?<!",
                                        [ASSERT_AHEAD] = "?=",
                                        [ASSERT_NOT_AHEAD] = "?!"};
    return node->kind == NODE_LOOK ? looks[node->assertion] : node->kind == NODE_ATOMIC ? "?>" : "";
}

/* Whether the node is an item of a concatenation, with no parentheses in between. */
static bool is_in_sequence(const struct automaton *automaton, uint32_t number) {
    const struct node *const nodes = automaton->syntax.nodes.at;
    uint32_t outer = nodes[number].parent;
    while (outer && !automaton_shows(automaton, outer) && nodes[outer].kind == NODE_GROUP)
        outer = nodes[outer].parent;
    return nodes[outer].kind == NODE_CONCAT;
}

static bool is_enclosed(const struct automaton *automaton, uint32_t number) {
    const uint8_t kind = automaton->syntax.nodes.at[number].kind;
    return automaton_shows(automaton, number) || kind == NODE_REPEAT ||
           (kind == NODE_UNION && is_in_sequence(automaton, number));
}

/* With no precision, printf gives zero no digits. */
static uint32_t shown_number(const struct automaton *automaton, uint32_t number) {
    return automaton_shows(automaton, number) ? number : 0;
}

static void show_start(const struct automaton *automaton, uint32_t number, struct buffer *out) {
    const struct node *const nodes = automaton->syntax.nodes.at, *const node = &nodes[number];
    if (number > node->parent + 1)
        buffer_string(out, nodes[node->parent].kind == NODE_UNION ? " | " : " ");
    if (node->kind == NODE_TERMINAL)
        print_charset(out, automaton, node->charset);
    if (node_is_leaf(node))
        buffer_format(out, ":%u", number);
    else if (is_enclosed(automaton, number))
        buffer_format(out, "%.0u(%s ", shown_number(automaton, number), sign_of(node));
}

static void show_end(const struct automaton *automaton, uint32_t number, struct buffer *out) {
    const struct node *const node = &automaton->syntax.nodes.at[number];
    if (!node_is_leaf(node) && is_enclosed(automaton, number))
        buffer_format(out, " )%.0u", shown_number(automaton, number));
    if (node->kind == NODE_REPEAT)
        show_bounds(node, out);
}

void show_numbered(const struct automaton *automaton, struct buffer *out) {
    const struct node *const nodes = automaton->syntax.nodes.at;
    for (uint32_t n = 1; n < automaton->syntax.nodes.count; n++) {
        show_start(automaton, n, out);
        for (uint32_t done = n; done && nodes[done].end == n + 1; done = nodes[done].parent)
            show_end(automaton, done, out);
    }
    buffer_byte(out, '\n');
}
