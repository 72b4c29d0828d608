#include "answer/serial.h"

void serial_restart(struct serial_answer *serial) {
    window_restart(&serial->text, 0);
    serial->done = serial->scanned = serial->touched = 0;
    serial->out.count = 0;
    serial->out.failed = serial->inside = serial->mid_gap = false;
    serial->inherited = 0;
    serial->last_byte = '\n';
    if (serial->relay)
        relay_restart(serial->relay);
    collector_restart(&serial->collector);
}

bool serial_take(void *self, uint64_t offset, const struct mark *marks, size_t count,
                 struct reparse_error *error) {
    struct serial_answer *const serial = self;
    if (serial->relay) {
        relay_take(serial->relay, offset, marks, count);
        return true;
    }
    for (size_t i = 0; i < count; i++)
        if (!serial->kind->mark(serial, offset, &marks[i], error))
            return false;
    return true;
}

bool serial_export(struct serial_answer *serial, struct reparse_error *error) {
    struct tree *const tree = &serial->collector.tree;
    const bool taken = serial->exporter.take(serial->exporter.self, tree, serial->inherited, error);
    serial->inherited = 0;
    tree_clear(tree);
    return taken;
}

bool serial_catch_up(struct serial_answer *serial, uint64_t offset, struct text_end end,
                     struct reparse_error *error) {
    if (serial->relay && !relay_flush(serial->relay, end, &offset, error))
        return false;
    const uint64_t needed = serial->kind->catch_up(serial, offset, end.last);
    if (serial->request->print.line_numbers)
        line_at(&serial->collector.lines, serial->kernels, &serial->text, needed);
    window_release(&serial->text, serial->relay ? relay_floor(serial->relay, needed) : needed);
    return true;
}

bool serial_begin_result(struct serial_answer *serial) {
    const struct print_options *const print = &serial->request->print;
    if (serial->collector.selected == serial->collector.most)
        return false;
    if (print->file_name) {
        buffer_string(&serial->out, print->file_name);
        buffer_byte(&serial->out, ':');
    }
    if (print->line_numbers) {
        buffer_decimal(&serial->out, line_at(&serial->collector.lines, serial->kernels,
                                             &serial->text, serial->done));
        buffer_byte(&serial->out, ':');
    }
    serial->collector.selected++;
    serial->collector.last_end = serial->done + 1;
    serial->last_byte = 0;
    return true;
}

void serial_copy(struct serial_answer *serial, uint64_t offset) {
    while (serial->done < offset) {
        const struct slice slice = window_slice(&serial->text, serial->done, offset);
        buffer_add(&serial->out, slice.at, slice.count);
        serial->last_byte = slice.at[slice.count - 1];
        serial->done += slice.count;
    }
}

void serial_track_units(const struct automaton *automaton, const struct query *query,
                        bool *tracked) {
    (void)automaton;
    query_track(query, tracked);
}

bool serial_mark_unit(struct serial_answer *serial, uint64_t offset, const struct mark *mark,
                      struct reparse_error *error) {
    struct tree *const tree = &serial->collector.tree;
    if (mark->node == serial->automaton->skipped)
        return true;
    tree_mark(tree, offset, mark);
    if (tree->open != NO_MATCH)
        return true;
    if (!serial->inherited)
        return collector_flush(&serial->collector, error);
    serial->collector.copied = offset;
    return serial_export(serial, error);
}

static uint64_t catch_up_units(struct serial_answer *serial, uint64_t offset, bool last) {
    (void)last;
    offset = serial_settled(serial, offset);
    collector_copy(&serial->collector, offset);
    return offset;
}

const struct serial_kind serial_units = {serial_track_units, serial_mark_unit, catch_up_units};
