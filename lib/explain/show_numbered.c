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

/* `in_sequence`: the node is an item of a concatenation, with no parentheses in between. */
static void show_node(const struct automaton *automaton, uint32_t number, bool in_sequence,
                      struct buffer *out) {
    const struct node *const nodes = automaton->syntax.nodes.at;
    const struct node *const node = &nodes[number];
    if (node_is_leaf(node)) {
        if (node->kind == NODE_TERMINAL)
            print_charset(out, automaton, node->charset);
        buffer_format(out, ":%u", number);
        return;
    }
    const uint32_t shown = automaton_shows(automaton, number) ? number : 0;
    const bool enclosed =
        shown || node->kind == NODE_REPEAT || (node->kind == NODE_UNION && in_sequence);
    if (enclosed)
        buffer_format(out, "%.0u( ", shown); /* with no precision, zero has no digits */
    for (uint32_t child = number + 1; child < node->end; child = nodes[child].end) {
        if (child > number + 1)
            buffer_string(out, node->kind == NODE_UNION ? " | " : " ");
        show_node(automaton, child, node->kind == NODE_CONCAT || (in_sequence && !enclosed), out);
    }
    if (enclosed)
        buffer_format(out, " )%.0u", shown);
    if (node->kind == NODE_REPEAT)
        show_bounds(node, out);
}

void show_numbered(const struct automaton *automaton, struct buffer *out) {
    show_node(automaton, 1, false, out);
    buffer_byte(out, '\n');
}
