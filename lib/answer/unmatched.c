/* --unmatched: each skipped line or record, or each gap between the occurrences of a search. */
#include "answer/serial.h"

static void track(const struct automaton *automaton, const struct query *query, bool *tracked) {
    (void)query;
    tracked[0] = automaton->settings.framing == FRAMING_SEARCH;
}

/* The line end after a skipped record is not in its span, so it always needs one. */
static void end_gap(struct serial_answer *serial) {
    const bool nul = serial->request->print.nul;
    const bool searching = serial->automaton->settings.framing == FRAMING_SEARCH;
    if (serial->mid_gap && (nul || !searching || serial->last_byte != '\n'))
        buffer_byte(&serial->out, nul ? '\0' : '\n');
    serial->mid_gap = false;
}

static uint64_t catch_up(struct serial_answer *serial, uint64_t offset, bool last) {
    const bool searching = serial->automaton->settings.framing == FRAMING_SEARCH;
    if (searching && !serial->inside && !serial->mid_gap && serial->done < offset)
        serial->mid_gap = serial_begin_result(serial);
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
        serial->mid_gap = serial_begin_result(serial);
    else
        end_gap(serial);
    return true;
}

const struct serial_kind serial_unmatched = {track, mark, catch_up};
