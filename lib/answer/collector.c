#include "answer/collector.h"

#include "look/keep.h"

uint64_t line_at(struct line_count *count, const struct kernels *kernels, struct window *text,
                 uint64_t offset) {
    uint64_t newlines = 0;
    for (uint64_t at = MIN(count->offset, offset), end = MAX(count->offset, offset); at < end;) {
        const struct slice slice = window_slice(text, at, end);
        newlines += kernels->survey(slice.at, slice.count).newlines;
        at += slice.count;
    }
    /* Look-around and \K make starts go back too. */
    count->line = offset < count->offset ? count->line - newlines : count->line + newlines;
    count->offset = offset;
    return count->line;
}

bool collector_init(struct collector *collector, const struct query *query,
                    const struct printer *printer, struct window *text, struct buffer *out) {
    *collector = (struct collector){.tree.text = text,
                                    .selector = selector_new(query),
                                    .print_state = printer ? print_state_new(printer) : NULL,
                                    .out = out,
                                    .most = UINT64_MAX};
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
    collector->selected = collector->last_end = 0;
    if (collector->selector)
        selector_restart(collector->selector);
    if (collector->print_state)
        print_state_begin_text(collector->print_state);
}

struct print_notes collector_notes(const struct collector *collector) {
    struct print_notes notes =
        collector->print_state ? print_state_notes(collector->print_state) : no_print_notes();
    if (collector->selector)
        notes.unconverted =
            unconverted_earlier(notes.unconverted, selector_unconverted(collector->selector));
    return notes;
}

void collector_copy(struct collector *collector, uint64_t offset) {
    if (!collector->rewrites)
        return;
    while (collector->copied < offset) {
        const struct slice slice = window_slice(collector->tree.text, collector->copied, offset);
        buffer_add(collector->out, slice.at, slice.count);
        collector->copied += slice.count;
    }
}

/* Makes way for the match's replacement. False if it lies in or across one that was replaced. */
static bool cut_out(struct collector *collector, uint64_t index, const struct match *match) {
    if (index < collector->replaced_end || match->start < collector->copied)
        return false;
    collector_copy(collector, match->start);
    collector->copied = match->end;
    collector->replaced_end = match->next;
    return true;
}

/* The edits in the record around a match, or else in the records inside it. */
static uint32_t distance_of_match(const struct collector *collector, struct tree *tree,
                                  struct match match) {
    struct match record = match;
    while (record.node != collector->record && record.parent != NO_MATCH)
        record = tree_at(tree, record.parent);
    if (record.node != collector->record)
        record = match;
    return distances_within(collector->distances, record.start, record.end);
}

static bool take_match(void *self, struct tree *tree, uint64_t index, struct reparse_error *error) {
    struct collector *const collector = self;
    const struct match match = tree_at(tree, index);
    struct lead lead = {0};
    if (collector->selected == collector->most ||
        (collector->rewrites && !cut_out(collector, index, &match)))
        return true;
    collector->selected++;
    collector->last_end = match.end;
    if (!collector->print_state)
        return !collector->visit || collector->visit(collector->visitor_self, tree, index, error);
    if (collector->kernels)
        lead.line = line_at(&collector->lines, collector->kernels, tree->text, match.start);
    if (collector->distances.count)
        lead.distance = distance_of_match(collector, tree, match);
    return print_record(collector->print_state, tree, index, lead, collector->out, error);
}

bool collector_flush(struct collector *collector, struct reparse_error *error) {
    struct tree *const tree = &collector->tree;
    collector->replaced_end = 0;
    if (collector->keeper)
        keep_move_starts(collector->keeper, tree);
    const bool flushed =
        tree_check(tree, error) &&
        selector_run(collector->selector, tree, collector->take ? collector->take : take_match,
                     collector->take ? collector->take_self : collector, error) &&
        tree_check(tree, error);
    tree_clear(tree);
    if (collector->print_state)
        print_state_restart(collector->print_state);
    return flushed;
}
