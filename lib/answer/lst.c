/* --lst: the picked tree, linearized, a line for each match of the entire pattern. */
#include "answer/serial.h"

#include "print/symbols.h"

static void track(const struct automaton *automaton, const struct query *query, bool *tracked) {
    (void)query;
    for (uint32_t node = 0; node < automaton->skipped; node++)
        tracked[node] = !node || automaton_shows(automaton, node);
}

static void print_read(struct serial_answer *serial, const struct node *terminal, uint64_t end) {
    const struct automaton *const automaton = serial->automaton;
    struct slice read = window_slice(&serial->text, serial->done, end);
    if (!read.count) { /* part of a supplied line end */
        const bool lf = charset_has(automaton_charset(automaton, terminal->charset), '\n');
        read = (struct slice){(const uint8_t *)(lf ? "\n" : "\r"), 1};
    }
    print_letters(&serial->out, automaton, read.at, read.count);
}

static bool mark(struct serial_answer *serial, uint64_t offset, const struct mark *mark,
                 struct reparse_error *error) {
    struct buffer *const out = &serial->out;
    (void)error;
    if (mark->node == serial->automaton->skipped)
        return true;
    const struct node *const node = &serial->automaton->syntax.nodes.at[mark->node];
    if (!mark->node) {
        buffer_string(out, mark->closes ? "\n" : "");
        serial->collector.selected += mark->closes;
        serial->inside = false;
    } else if (mark->closes || !node_is_symbol(node)) {
        buffer_string(out, serial->inside ? " " : "");
        if (node->kind == NODE_TERMINAL)
            print_read(serial, node, offset);
        buffer_string(out, node_is_symbol(node) ? ":" : mark->closes ? ")" : "");
        print_number(out, serial->automaton, mark->node, mark->copy);
        buffer_string(out, mark->closes ? "" : "(");
        serial->inside = true;
    }
    serial->done = offset;
    return true;
}

/* A terminal closes in the piece that holds its character, so no text is needed later. */
static uint64_t catch_up(struct serial_answer *serial, uint64_t offset, bool last) {
    (void)serial, (void)last;
    return offset;
}

const struct serial_kind serial_lst = {track, mark, catch_up};
