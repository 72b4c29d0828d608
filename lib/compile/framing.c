/* Wraps the pattern so that searching and reading lines are parsing too. See struct vertex. */
#include "compile/expand.h"

struct framer {
    struct automaton *automaton;
    bool failed;
};

static uint32_t append(struct framer *framer, struct vertex vertex) {
    if (!vec_push(&framer->automaton->vertices, vertex))
        framer->failed = true;
    return (uint32_t)framer->automaton->vertices.count - 1;
}

static uint32_t add(struct framer *framer, enum vertex_kind kind, uint32_t node, uint32_t next,
                    uint32_t other) {
    return append(framer, (struct vertex){next, other, node, 0, NONE, (uint8_t)kind, false, false});
}

static uint32_t add_terminal(struct framer *framer, uint32_t set, uint32_t next) {
    struct automaton *const automaton = framer->automaton;
    const struct terminal terminal = {add(framer, VERTEX_TERMINAL, NONE, next, NONE),
                                      (uint32_t)automaton->syntax.charsets.count + set};
    automaton->vertices.at[terminal.vertex].terminal = (uint32_t)automaton->terminals.count;
    if (!vec_push(&automaton->terminals, terminal))
        framer->failed = true;
    return terminal.vertex;
}

/* These two return the vertex after START, and set the one after node 0. */

static uint32_t frame_search(struct framer *framer, uint32_t close, uint32_t *after) {
    framer->failed |= !duplicate_entry(framer->automaton, VERTEX_FIRST, close, NONE);
    const uint32_t loop = (uint32_t)framer->automaton->vertices.count;
    add(framer, VERTEX_EITHER, NONE, VERTEX_FIRST, loop + 1);
    add(framer, VERTEX_EITHER, NONE, loop + 2, TERMINAL_END);
    add_terminal(framer, FRAMING_ANY, loop);
    return *after = loop;
}

static uint32_t frame_lines(struct framer *framer, uint32_t *after) {
    const struct automaton *const automaton = framer->automaton;
    const uint32_t loop = (uint32_t)automaton->vertices.count, line_end = loop + 1;
    const uint32_t choice = loop + 2, skip_loop = loop + 4;
    const uint32_t inside =
        automaton->settings.framing == FRAMING_LINES ? FRAMING_NOT_LINE_END : FRAMING_ANY;
    add(framer, VERTEX_EITHER, NONE, choice, TERMINAL_END);
    *after = add_terminal(framer, FRAMING_LINE_END, loop);
    add(framer, VERTEX_EITHER, NONE, VERTEX_FIRST, choice + 1);
    if (automaton->settings.strict) {
        add_terminal(framer, inside, choice + 1);
        return loop;
    }
    add(framer, VERTEX_OPEN, automaton->skipped, skip_loop, NONE);
    add(framer, VERTEX_EITHER, NONE, skip_loop + 1, skip_loop + 2);
    add_terminal(framer, inside, skip_loop);
    add(framer, VERTEX_CLOSE, automaton->skipped, line_end, NONE);
    return loop;
}

bool expand_framing(struct automaton *automaton, uint32_t close) {
    struct framer framer = {automaton, false};
    uint32_t first = VERTEX_FIRST, after = TERMINAL_END;
    if (automaton->settings.framing == FRAMING_SEARCH)
        first = frame_search(&framer, close, &after);
    if (framing_delimits(automaton->settings.framing))
        first = frame_lines(&framer, &after);
    automaton->vertices.at[TERMINAL_START].next = first;
    automaton->vertices.at[close].next = after;
    automaton->settled = (uint32_t)automaton->terminals.count - 1;
    return !framer.failed;
}
