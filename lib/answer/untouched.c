/* -v: the lines that no selected match touches. A line includes its line end, and an empty match
 * touches the line that it lies on. `done` is the start of the first line not yet dealt with. */
#include "answer/serial.h"

enum { PROBE_BYTES = 256 }; /* a slice of the window is a copy, so it should be short */

static bool is_touched(const struct serial_answer *serial) {
    return serial->touched > serial->done;
}

/* Deals with the line whose text runs up to `end`, and after which the next starts at `next`. */
static void pass_line(struct serial_answer *serial, uint64_t end, uint64_t next) {
    if (!is_touched(serial) && serial_begin_result(serial)) {
        serial_copy(serial, end);
        buffer_byte(&serial->out, serial->request->print.nul ? '\0' : '\n');
    }
    serial->done = next;
}

static void pass_lines(struct serial_answer *serial, uint64_t offset) {
    for (uint64_t at = MAX(serial->scanned, serial->done); at < offset; serial->scanned = at) {
        const struct slice slice = window_slice(&serial->text, at, MIN(offset, at + PROBE_BYTES));
        const uint8_t *const found = memchr(slice.at, '\n', slice.count);
        at += found ? (size_t)(found - slice.at) + 1 : slice.count;
        if (found)
            pass_line(serial, at - 1, at);
    }
}

static bool touch(void *self, struct tree *tree, uint64_t index, struct reparse_error *error) {
    struct serial_answer *const serial = self;
    const struct match match = tree_at(tree, index);
    (void)error;
    pass_lines(serial, match.start);
    serial->touched = MAX(serial->touched, MAX(match.end, match.start + 1));
    return true;
}

static bool mark(struct serial_answer *serial, uint64_t offset, const struct mark *mark,
                 struct reparse_error *error) {
    serial->collector.take = touch;
    serial->collector.take_self = serial;
    return serial_mark_unit(serial, offset, mark, error);
}

static uint64_t catch_up(struct serial_answer *serial, uint64_t offset, bool last) {
    offset = serial_settled(serial, offset);
    pass_lines(serial, offset);
    if (last && serial->done < offset)
        pass_line(serial, offset, offset);
    return is_touched(serial) ? offset : serial->done;
}

const struct serial_kind serial_untouched = {serial_track_units, mark, catch_up};
