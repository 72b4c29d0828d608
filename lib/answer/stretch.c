#include "answer/stretch.h"

#include "answer/state.h"

bool answer_has_stretches(const struct answer *answer) {
    return answer->route == ROUTE_UNITS && !answer->request->why && !answer->repair;
}

bool answer_needs_text(const struct answer *answer) {
    return answer->needs_text;
}

/* Opens the node and the tracked ones around it, as if they started at the offset. */
static void inherit(struct answer *answer, uint32_t node, uint64_t offset) {
    if (node == NONE)
        return;
    inherit(answer, tracked_around(answer->automaton, answer->tracked, node), offset);
    tree_mark(&answer->serial.collector.tree, offset, &(struct mark){node, 0, false});
    answer->serial.inherited++;
}

void answer_begin_stretch(struct answer *answer, uint64_t offset, uint64_t line, uint32_t terminal,
                          struct unit_exporter exporter) {
    answer->output.holding = false;
    answer->in_stretch = true;
    answer->line = line;
    answer->terminal = terminal;
    answer->serial.exporter = exporter;
    inherit(answer, tracked_open_after(answer->automaton, answer->chosen, terminal), offset);
}

bool answer_end_stretch(struct answer *answer, struct stretch_end *end,
                        struct reparse_error *error) {
    if (answer->serial.collector.tree.count && !serial_export(&answer->serial, error))
        return false;
    end->line = answer->line;
    end->terminal = answer->terminal;
    end->findings = answer_findings(answer);
    return true;
}

uint64_t answer_line_at(struct answer *answer, uint64_t offset) {
    struct serial_answer *const serial = &answer->serial;
    return serial->collector.kernels
               ? line_at(&serial->collector.lines, serial->kernels, &serial->text, offset)
               : 0;
}

bool answer_begin_import(struct answer *answer, uint64_t offset, struct reparse_error *error) {
    return answer_start(answer, offset, 1, error);
}

enum import answer_import_output(struct answer *answer, struct slice bytes,
                                 struct reparse_error *error) {
    buffer_add(&answer->serial.out, bytes.at, bytes.count);
    return answer_send_serial(answer, error) ? IMPORTED : IMPORT_FAILED;
}

enum import answer_import_text(struct answer *answer, uint64_t offset, uint64_t line,
                               struct slice bytes, bool continued) {
    struct serial_answer *const serial = &answer->serial;
    continued |= serial->collector.tree.count > 0;
    if (continued ? offset != serial->text.end : offset < serial->text.end)
        return IMPORT_MISPLACED;
    if (!continued) {
        window_release(&serial->text, serial->text.end);
        serial->collector.lines = (struct line_count){offset, line};
        serial->collector.copied = offset;
    }
    window_append(&serial->text, offset, bytes.at, bytes.count);
    return IMPORTED;
}

static uint32_t open_node(struct tree *tree) {
    return tree->open == NO_MATCH ? NONE : tree_at(tree, tree->open).node;
}

enum import answer_import_mark(struct answer *answer, uint64_t offset, const struct mark *mark,
                               struct reparse_error *error) {
    struct serial_answer *const serial = &answer->serial;
    const uint32_t around =
        mark->closes ? mark->node : tracked_around(answer->automaton, answer->tracked, mark->node);
    const bool fits = offset >= window_start(&serial->text) &&
                      (!answer->needs_text || offset <= serial->text.end) &&
                      answer->tracked[mark->node] && around == open_node(&serial->collector.tree);
    if (!tree_check(&serial->collector.tree, error))
        return IMPORT_FAILED;
    if (!fits)
        return IMPORT_MISPLACED;
    if (!serial_take(serial, offset, mark, 1, error))
        return IMPORT_FAILED;
    collector_copy(&serial->collector, serial_settled(serial, offset));
    return IMPORTED;
}

enum import answer_import_end(struct answer *answer, const struct stretch_end *end,
                              struct reparse_error *error) {
    struct tree *const tree = &answer->serial.collector.tree;
    const bool text_fits =
        tree->count ? end->offset == tree->text->end : end->offset >= tree->text->end;
    const bool fits =
        (text_fits || !answer->needs_text) &&
        tracked_open_after(answer->automaton, answer->chosen, end->terminal) == open_node(tree);
    if (!tree->count)
        answer->serial.collector.copied = end->offset;
    answer->line = end->line;
    answer->terminal = end->terminal;
    findings_add(&answer->findings, &end->findings);
    if (!answer_send_serial(answer, error))
        return IMPORT_FAILED;
    return fits ? IMPORTED : IMPORT_MISPLACED;
}
