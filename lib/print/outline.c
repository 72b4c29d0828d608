/* Prints a match and the nodes that show inside it, one a line, indented by depth. */
#include "print/plan.h"
#include "print/symbols.h"

bool plan_outlines(struct printer *printer, struct reparse_error *error) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    printer->depths = calloc(syntax->nodes.count, sizeof *printer->depths);
    if (!printer->depths)
        return fail_memory(error);
    for (uint32_t node = 0, end = 0; node < syntax->nodes.count; node++) {
        const bool shows = automaton_shows(printer->automaton, node);
        if (node)
            printer->depths[node] = printer->depths[syntax->nodes.at[node].parent] + shows;
        if (printer->targets[node])
            end = MAX(end, syntax->nodes.at[node].end);
        printer->tracked[node] |= shows && node < end;
    }
    return true;
}

/* One line: a match, or a run of sibling terminals from `node` to `last_node`. */
struct entry {
    uint32_t node, last_node;
    uint64_t start, end;
};

static void put_entry(struct print_state *print_state, const struct entry *entry, uint32_t top) {
    const struct printer *const printer = print_state->printer;
    put_lead(print_state);
    for (uint32_t depth = printer->depths[top]; depth < printer->depths[entry->node]; depth++)
        buffer_string(print_state->out, "  ");
    put_label(print_state->out, &printer->automaton->syntax, entry->node);
    if (entry->last_node != entry->node) {
        buffer_string(print_state->out, "..");
        put_label(print_state->out, &printer->automaton->syntax, entry->last_node);
    }
    buffer_byte(print_state->out, ' ');
    buffer_decimal(print_state->out, entry->start);
    buffer_byte(print_state->out, '-');
    buffer_decimal(print_state->out, entry->end);
    const struct match match = {entry->start, entry->end, .node = entry->node};
    buffer_string(print_state->out, " \"");
    const bool entire =
        print_excerpt(print_state->out, printer->automaton, match_value(print_state, &match), true);
    buffer_string(print_state->out, entire ? "\"" : "\"...");
}

/* Neighbours in preorder at one depth are siblings. */
static bool continues_run(const struct printer *printer, uint32_t before, uint32_t node) {
    const struct node *const nodes = printer->automaton->syntax.nodes.at;
    return nodes[before].kind == NODE_TERMINAL && nodes[node].kind == NODE_TERMINAL &&
           printer->depths[before] == printer->depths[node];
}

void put_outline(struct print_state *print_state, uint64_t index) {
    const struct match top = tree_at(print_state->tree, index);
    struct entry entry = {top.node, top.node, top.start, top.end};
    while (++index < top.next) {
        const struct match match = tree_at(print_state->tree, index);
        if (!automaton_shows(print_state->printer->automaton, match.node))
            continue;
        if (!continues_run(print_state->printer, entry.node, match.node)) {
            put_entry(print_state, &entry, top.node);
            buffer_byte(print_state->out, '\n');
            entry.node = match.node;
            entry.start = match.start;
        }
        entry.last_node = match.node;
        entry.end = match.end;
    }
    put_entry(print_state, &entry, top.node);
}
