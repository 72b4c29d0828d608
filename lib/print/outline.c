/* Prints a match and the nodes that show inside it, one a line, indented by depth. */
#include "print/plan.h"
#include "print/symbols.h"

enum { EXCERPT_CHARACTERS = 40 };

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

static void put_character(const struct print_state *print_state, const uint8_t *bytes,
                          size_t count) {
    static const char *const spellings[128] = {['\t'] = "\\t", ['\n'] = "\\n", ['\r'] = "\\r",
                                               [' '] = " ",    ['"'] = "\\\"", ['\\'] = "\\\\"};
    if (bytes[0] < LENGTH(spellings) && spellings[bytes[0]])
        buffer_string(print_state->out, spellings[bytes[0]]);
    else
        print_letters(print_state->out, print_state->printer->automaton, bytes, count);
}

static void put_excerpt(const struct print_state *print_state, uint64_t start, uint64_t end) {
    /* Four bytes for each character, and one character more, which the cut may split. */
    const uint64_t stop = MIN(end, start + UINT64_C(4) * (EXCERPT_CHARACTERS + 1));
    buffer_string(print_state->out, " \"");
    for (size_t shown = 0; start < end && shown < EXCERPT_CHARACTERS; shown++) {
        const struct slice slice = window_slice(print_state->tree->text, start, stop);
        const size_t length = utf8_decode(slice.at, slice.count).length;
        put_character(print_state, slice.at, length);
        start += length;
    }
    buffer_string(print_state->out, start < end ? "\"..." : "\"");
}

/* One line: a match, or a run of sibling terminals from `node` to `last_node`. */
struct entry {
    uint32_t node, last_node;
    uint64_t start, end;
};

static void put_entry(const struct print_state *print_state, const struct entry *entry,
                      uint32_t top, uint64_t line) {
    const struct printer *const printer = print_state->printer;
    put_lead(print_state, line);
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
    put_excerpt(print_state, entry->start, entry->end);
}

/* Neighbours in preorder at one depth are siblings. */
static bool continues_run(const struct printer *printer, uint32_t before, uint32_t node) {
    const struct node *const nodes = printer->automaton->syntax.nodes.at;
    return nodes[before].kind == NODE_TERMINAL && nodes[node].kind == NODE_TERMINAL &&
           printer->depths[before] == printer->depths[node];
}

void put_outline(struct print_state *print_state, uint64_t index, uint64_t line) {
    const struct match top = tree_at(print_state->tree, index);
    struct entry entry = {top.node, top.node, top.start, top.end};
    while (++index < top.next) {
        const struct match match = tree_at(print_state->tree, index);
        if (!automaton_shows(print_state->printer->automaton, match.node))
            continue;
        if (!continues_run(print_state->printer, entry.node, match.node)) {
            put_entry(print_state, &entry, top.node, line);
            buffer_byte(print_state->out, '\n');
            entry.node = match.node;
            entry.start = match.start;
        }
        entry.last_node = match.node;
        entry.end = match.end;
    }
    put_entry(print_state, &entry, top.node, line);
}
