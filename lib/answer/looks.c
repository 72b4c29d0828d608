/* How an answer gets the groups inside look-around, and the starts that \K moves. */
#include "answer/state.h"

#include "look/keep.h"

static bool pass_to_kind(void *self, uint64_t offset, const struct mark *marks, size_t count,
                         struct reparse_error *error) {
    struct serial_answer *const serial = self;
    for (size_t i = 0; i < count; i++)
        if (!serial->kind->mark(serial, offset, &marks[i], error))
            return false;
    return true;
}

/* Only a collector makes trees, in which spans may overlap. The other kinds run along the text. */
void answer_track_looks(struct answer *answer) {
    const struct automaton *const automaton = answer->automaton;
    struct serial_answer *const serial = &answer->serial;
    if (serial->collector.selector) {
        serial->relays = capture_track(automaton, answer->tracked);
        serial->collector.keeper = keep_track(automaton, answer->tracked) ? automaton : NULL;
    } else if (serial->kind != &serial_lst && automaton->settings.framing == FRAMING_SEARCH) {
        serial->relays = keep_track(automaton, answer->tracked);
    }
    answer->needs_text |= serial->relays;
    if (serial->relays && answer->route == ROUTE_UNITS)
        answer->route = ROUTE_MARKS;
}

bool answer_open_relay(struct answer *answer, struct reparse_error *error) {
    struct serial_answer *const serial = &answer->serial;
    return !serial->relays || (serial->relay = relay_new(
                                   answer->automaton, answer->tracked,
                                   serial->collector.selector ? RELAY_CAPTURES : RELAY_KEEP,
                                   &serial->text, (struct mark_sink){pass_to_kind, serial}, error));
}
