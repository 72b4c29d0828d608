#include "answer/collector.h"

uint64_t line_at(struct line_count *count, const struct kernels *kernels, struct window *text,
                 uint64_t offset) {
    while (count->offset < offset) {
        const struct slice slice = window_slice(text, count->offset, offset);
        count->line += kernels->survey(slice.at, slice.count).newlines;
        count->offset += slice.count;
    }
    return count->line;
}

bool collector_init(struct collector *collector, const struct query *query,
                    const struct printer *printer, struct window *text, struct buffer *out) {
    *collector = (struct collector){.tree.text = text,
                                    .selector = selector_new(query),
                                    .print_state = printer ? print_state_new(printer) : NULL,
                                    .out = out};
    tree_clear(&collector->tree);
    return collector->selector && (collector->print_state || !printer);
}

void collector_free(struct collector *collector) {
    spool_free(&collector->tree.matches);
    selector_free(collector->selector);
    print_state_free(collector->print_state);
}

void collector_restart(struct collector *collector) {
    tree_clear(&collector->tree);
    collector->tree.matches.failure = 0;
    collector->selected = 0;
    if (collector->selector)
        selector_restart(collector->selector);
    if (collector->print_state)
        print_state_begin_text(collector->print_state);
}

static bool take_match(void *self, struct tree *tree, uint64_t index, struct reparse_error *error) {
    struct collector *const collector = self;
    collector->selected++;
    if (!collector->print_state)
        return !collector->visit || collector->visit(collector->visitor_self, tree, index, error);
    const uint64_t line = collector->kernels ? line_at(&collector->lines, collector->kernels,
                                                       tree->text, tree_at(tree, index).start)
                                             : 0;
    return print_record(collector->print_state, tree, index, line, collector->out, error);
}

bool collector_flush(struct collector *collector, struct reparse_error *error) {
    struct tree *const tree = &collector->tree;
    const bool flushed = tree_check(tree, error) &&
                         selector_run(collector->selector, tree, take_match, collector, error) &&
                         tree_check(tree, error);
    tree_clear(tree);
    if (collector->print_state)
        print_state_restart(collector->print_state);
    return flushed;
}
