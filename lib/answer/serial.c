#include "answer/serial.h"

void serial_restart(struct serial_answer *serial) {
    spool_clear(&serial->text.copy);
    serial->text.copy.failure = 0;
    serial->text.start = serial->text.end = serial->done = 0;
    serial->out.count = 0;
    serial->out.failed = serial->inside = serial->mid_gap = false;
    serial->inherited = 0;
    serial->last_byte = '\n';
    collector_restart(&serial->collector);
}

bool serial_take(void *self, uint64_t offset, const struct mark *marks, size_t count,
                 struct reparse_error *error) {
    struct serial_answer *const serial = self;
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

void serial_catch_up(struct serial_answer *serial, uint64_t offset, bool last) {
    const uint64_t needed = serial->kind->catch_up(serial, offset, last);
    if (serial->request->print.line_numbers)
        line_at(&serial->collector.lines, serial->kernels, &serial->text, needed);
    window_release(&serial->text, needed);
}

void serial_copy(struct serial_answer *serial, uint64_t offset) {
    while (serial->done < offset) {
        const struct slice slice = window_slice(&serial->text, serial->done, offset);
        buffer_add(&serial->out, slice.at, slice.count);
        serial->last_byte = slice.at[slice.count - 1];
        serial->done += slice.count;
    }
}

static void track_units(const struct automaton *automaton, const struct query *query,
                        bool *tracked) {
    (void)automaton;
    query_track(query, tracked);
}

static bool mark_unit(struct serial_answer *serial, uint64_t offset, const struct mark *mark,
                      struct reparse_error *error) {
    struct tree *const tree = &serial->collector.tree;
    if (mark->node == serial->automaton->skipped)
        return true;
    tree_mark(tree, offset, mark);
    if (tree->open != NO_MATCH)
        return true;
    return serial->inherited ? serial_export(serial, error)
                             : collector_flush(&serial->collector, error);
}

static uint64_t catch_up_units(struct serial_answer *serial, uint64_t offset, bool last) {
    struct tree *const tree = &serial->collector.tree;
    (void)last;
    return tree->count ? tree_at(tree, 0).start : offset;
}

const struct serial_kind serial_units = {track_units, mark_unit, catch_up_units};
