/* Groups are boxes, and the text lies under them in one row. Where trees give one group different
 * children, each set of children hangs from a point of its own on a dashed line, as the packed
 * nodes of a shared forest do. */
#include "print/drawing.h"

#include <inttypes.h>

#include "print/symbols.h"

struct part {
    uint64_t start, end;
    uint32_t node, number;
};

void drawing_open(struct buffer *out) {
    buffer_string(out,
                  "digraph tree {\n"
                  "  graph [ordering=out, nodesep=0.12, ranksep=0.3];\n"
                  "  node [shape=box, style=\"rounded,filled\", fontname=Helvetica, fontsize=11,\n"
                  "        width=0.2, height=0.28, margin=\"0.08,0.03\", color=\"#777777\"];\n"
                  "  edge [arrowhead=none, color=\"#777777\"];\n");
}

void drawing_close(struct buffer *out) {
    buffer_string(out, "}\n");
}

static bool is_drawn(const struct syntax *syntax, uint32_t node) {
    return syntax->names.count ? syntax->nodes.at[node].name != NONE
                               : syntax->nodes.at[node].group != 0;
}

void drawing_track(const struct automaton *automaton, const bool *targets, bool *tracked) {
    const struct syntax *const syntax = &automaton->syntax;
    for (uint32_t node = 0, end = 0; node < syntax->nodes.count; node++) {
        tracked[node] |= node < end && is_drawn(syntax, node);
        if (targets[node])
            end = MAX(end, syntax->nodes.at[node].end);
    }
}

void drawing_free(struct drawing *drawing) {
    intern_free(&drawing->parts);
    intern_free(&drawing->families);
    free(drawing->key.at);
}

/* Appends the part's number to the key. */
static void add_part(struct drawing *drawing, uint32_t node, uint64_t start, uint64_t end) {
    const uint32_t words[] = {node, (uint32_t)(start >> 32), (uint32_t)start, (uint32_t)(end >> 32),
                              (uint32_t)end};
    const uint32_t number = intern(&drawing->parts, words, LENGTH(words));
    drawing->failed |= number == NONE || !vec_push(&drawing->key, number);
}

static struct part part_at(const struct drawing *drawing, uint32_t number) {
    const uint32_t *const words = intern_words(&drawing->parts, number);
    return (struct part){(uint64_t)words[1] << 32 | words[2], (uint64_t)words[3] << 32 | words[4],
                         words[0], number};
}

static void add_family(struct drawing *drawing, const struct syntax *syntax, struct tree *tree,
                       uint64_t index) {
    const struct match parent = tree_at(tree, index);
    uint64_t covered = parent.start;
    drawing->key.count = 0;
    add_part(drawing, parent.node, parent.start, parent.end);
    for (index++; index < parent.next;) {
        const struct match child = tree_at(tree, index);
        const bool drawn = is_drawn(syntax, child.node);
        index = drawn ? child.next : index + 1;
        if (!drawn)
            continue;
        if (covered < MIN(child.start, parent.end))
            add_part(drawing, NONE, covered, MIN(child.start, parent.end));
        add_part(drawing, child.node, child.start, child.end);
        covered = MAX(covered, child.end);
    }
    if (covered < parent.end)
        add_part(drawing, NONE, covered, parent.end);
    drawing->failed =
        drawing->failed || intern(&drawing->families, drawing->key.at, drawing->key.count) == NONE;
}

void drawing_add(struct drawing *drawing, const struct automaton *automaton, struct tree *tree,
                 uint64_t index) {
    for (uint64_t at = index, end = tree_at(tree, index).next; at < end && !drawing->failed; at++)
        if (at == index || is_drawn(&automaton->syntax, tree_at(tree, at).node))
            add_family(drawing, &automaton->syntax, tree, at);
}

/* The first part is the match itself, which sets this drawing's names apart from the others'. */
static void print_name(struct buffer *out, const struct drawing *drawing, char kind,
                       uint32_t number) {
    const struct part top = part_at(drawing, 0);
    buffer_format(out, "%c%" PRIu64 "_%" PRIu32 "_%" PRIu32, kind, top.start, top.node, number);
}

static void print_part(struct buffer *out, const struct drawing *drawing, struct part part,
                       const struct automaton *automaton, struct window *text) {
    static const char *const colours[] = {"#d5e8d4", "#fff2cc", "#dae8fc",
                                          "#e1d5e7", "#d0f0f0", "#f8cecc"};
    const struct syntax *const syntax = &automaton->syntax;
    struct buffer label = {0};
    if (part.node == NONE) {
        const struct value run = {text, part.start, part.end, false};
        buffer_string(&label, print_excerpt(&label, automaton, run, false) ? "" : "...");
    } else if (part.node == automaton->record && !is_drawn(syntax, part.node)) {
        buffer_string(&label, "record");
    } else {
        put_label(&label, syntax, part.node);
    }
    buffer_string(out, "  ");
    print_name(out, drawing, 'n', part.number);
    buffer_string(out, " [label=\"");
    print_dot_text(out, label.at, label.count);
    if (part.node == NONE) {
        buffer_string(out,
                      "\", style=filled, fillcolor=\"#f2f2f2\", penwidth=0, fontname=Courier];\n");
    } else {
        const struct node *const node = &syntax->nodes.at[part.node];
        const uint32_t key = node->name != NONE ? node->name : node->group - 1;
        buffer_format(out, "\", fillcolor=\"%s\"];\n",
                      node->group ? colours[key % LENGTH(colours)] : "#ffffff");
    }
    out->failed |= label.failed;
    free(label.at);
}

static void print_edge(struct buffer *out, const struct drawing *drawing, const char kinds[2],
                       uint32_t from, uint32_t to, const char *attributes) {
    buffer_string(out, "  ");
    print_name(out, drawing, kinds[0], from);
    buffer_string(out, " -> ");
    print_name(out, drawing, kinds[1], to);
    buffer_format(out, "%s;\n", attributes);
}

static void print_family(struct buffer *out, const struct drawing *drawing, uint32_t family,
                         bool packed) {
    const uint32_t *const words = intern_words(&drawing->families, family);
    if (packed) {
        buffer_string(out, "  ");
        print_name(out, drawing, 'p', family);
        buffer_string(out, " [shape=point, width=0.08, fillcolor=\"#777777\"];\n");
        print_edge(out, drawing, "np", words[0], family, " [style=dashed]");
    }
    for (uint32_t i = 1; i < intern_length(&drawing->families, family); i++)
        print_edge(out, drawing, packed ? "pn" : "nn", packed ? family : words[0], words[i], "");
}

static bool print_families(struct buffer *out, const struct drawing *drawing) {
    uint32_t *const counts = calloc(intern_count(&drawing->parts) + (size_t)1, sizeof *counts);
    if (!counts)
        return false;
    for (uint32_t family = 0; family < intern_count(&drawing->families); family++)
        counts[*intern_words(&drawing->families, family)]++;
    for (uint32_t family = 0; family < intern_count(&drawing->families); family++)
        print_family(out, drawing, family, counts[*intern_words(&drawing->families, family)] > 1);
    free(counts);
    return true;
}

static void print_row(struct buffer *out, const struct drawing *drawing) {
    buffer_string(out, "  { rank=same;");
    for (uint32_t number = 0; number < intern_count(&drawing->parts); number++) {
        if (part_at(drawing, number).node != NONE)
            continue;
        buffer_byte(out, ' ');
        print_name(out, drawing, 'n', number);
    }
    buffer_string(out, " }\n");
}

void drawing_print(struct drawing *drawing, const struct automaton *automaton, struct window *text,
                   struct buffer *out) {
    for (uint32_t number = 0; !drawing->failed && number < intern_count(&drawing->parts); number++)
        print_part(out, drawing, part_at(drawing, number), automaton, text);
    if (drawing->failed || !print_families(out, drawing))
        out->failed = true;
    else
        print_row(out, drawing);
    intern_clear(&drawing->parts);
    intern_clear(&drawing->families);
    drawing->failed = false;
}
