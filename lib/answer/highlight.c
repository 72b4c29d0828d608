/* --highlight: the text with its groups in colour, or else in braces. */
#include "answer/serial.h"

/* The query's nodes, or else the named groups, or else the numbered ones; and the matches. */
static void track(const struct automaton *automaton, const struct query *query, bool *tracked) {
    const struct syntax *const syntax = &automaton->syntax;
    for (uint32_t n = 0; n < automaton->skipped; n++)
        tracked[n] = query                 ? query_targets(query)[n]
                     : syntax->names.count ? syntax->nodes.at[n].name != NONE
                                           : syntax->nodes.at[n].group != 0;
    tracked[0] = true;
}

static bool is_shown(const struct serial_answer *serial, uint32_t node) {
    return node != NONE && (node || serial->automaton->settings.framing == FRAMING_SEARCH);
}

static void set_colour(struct serial_answer *serial, uint32_t n) {
    static const char *const colours[] = {"32", "33", "34", "35", "36", "31"};
    if (!is_shown(serial, n)) {
        buffer_string(&serial->out, "\033[m");
        return;
    }
    const struct node *const node = &serial->automaton->syntax.nodes.at[n];
    const uint32_t key = node->name != NONE ? node->name : node->group ? node->group - 1 : n;
    buffer_format(&serial->out, "\033[0;%sm", n ? colours[key % LENGTH(colours)] : "1;31");
}

static void open_brace(struct serial_answer *serial, uint32_t n) {
    const struct syntax *const syntax = &serial->automaton->syntax;
    const struct node *const node = &syntax->nodes.at[n];
    if (node->name != NONE)
        buffer_format(&serial->out, "{%s:", syntax->names.at[node->name]);
    else
        buffer_format(&serial->out,
                      node->group || !n ? "{%u:" : "{#%u:", node->group ? node->group : n);
}

static bool mark(struct serial_answer *serial, uint64_t offset, const struct mark *mark,
                 struct reparse_error *error) {
    (void)error;
    serial->collector.selected += !mark->node && mark->closes;
    if (mark->node == serial->automaton->skipped || !is_shown(serial, mark->node))
        return true;
    serial_copy(serial, offset);
    if (serial->request->colour) {
        set_colour(serial, mark->closes
                               ? tracked_around(serial->automaton, serial->tracked, mark->node)
                               : mark->node);
        return true;
    }
    if (mark->closes)
        buffer_byte(&serial->out, '}');
    else
        open_brace(serial, mark->node);
    serial->last_byte = '}';
    return true;
}

static uint64_t catch_up(struct serial_answer *serial, uint64_t offset, bool last) {
    serial_copy(serial, offset);
    if (last && serial->last_byte != '\n')
        buffer_byte(&serial->out, '\n');
    return offset;
}

const struct serial_kind serial_highlight = {track, mark, catch_up};
