/* --unmatched: each skipped line, or each gap between the occurrences of a search. */
#include "answer/serial.h"

static void track(const struct automaton *automaton, const struct query *query, bool *tracked) {
    (void)query;
    tracked[0] = automaton->settings.framing == FRAMING_SEARCH;
}

static void begin_gap(struct serial_answer *serial) {
    const struct print_options *const print = &serial->request->print;
    if (print->file_name)
        buffer_format(&serial->out, "%s:", print->file_name);
    if (print->line_numbers) {
        buffer_decimal(&serial->out, line_at(&serial->collector.lines, serial->kernels,
                                             &serial->text, serial->done));
        buffer_byte(&serial->out, ':');
    }
    serial->collector.selected++;
    serial->mid_gap = true;
    serial->last_byte = 0;
}

static void end_gap(struct serial_answer *serial) {
    const bool nul = serial->request->print.nul;
    if (serial->mid_gap && (nul || serial->last_byte != '\n'))
        buffer_byte(&serial->out, nul ? '\0' : '\n');
    serial->mid_gap = false;
}

static uint64_t catch_up(struct serial_answer *serial, uint64_t offset, bool last) {
    const bool searching = serial->automaton->settings.framing == FRAMING_SEARCH;
    if (searching && !serial->inside && !serial->mid_gap && serial->done < offset)
        begin_gap(serial);
    if (serial->mid_gap)
        serial_copy(serial, offset);
    serial->done = offset;
    if (last)
        end_gap(serial);
    return offset;
}

static bool mark(struct serial_answer *serial, uint64_t offset, const struct mark *mark,
                 struct reparse_error *error) {
    (void)error;
    catch_up(serial, offset, false);
    serial->inside = !mark->closes;
    if (mark->node && !mark->closes)
        begin_gap(serial);
    else
        end_gap(serial);
    return true;
}

const struct serial_kind serial_unmatched = {track, mark, catch_up};
