/* Wraps the pattern so that searching and reading lines are parsing too. See struct vertex. */
#include "nfa/expand.h"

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

static uint32_t duplicate(struct framer *framer, uint32_t *twins, uint32_t vertex, uint32_t close) {
    if (vertex == NONE || vertex == close)
        return NONE;
    const struct vertex original = framer->automaton->vertices.at[vertex];
    if (original.kind == VERTEX_TERMINAL)
        return vertex;
    if (!twins[vertex])
        twins[vertex] = append(framer, original);
    return twins[vertex];
}

/* The duplicates are their own work list: each still leads to originals until its turn comes. */
static void duplicate_entry(struct framer *framer, uint32_t close) {
    struct automaton *const automaton = framer->automaton;
    uint32_t *const twins = calloc(close + 1, sizeof *twins);
    framer->failed |= !twins;
    for (size_t v = VERTEX_FIRST; !framer->failed && v < automaton->vertices.count;
         v = MAX(v, close) + 1) {
        const struct vertex vertex = automaton->vertices.at[v];
        const uint32_t next = duplicate(framer, twins, vertex.next, close);
        const uint32_t other = duplicate(framer, twins, vertex.other, close);
        automaton->vertices.at[v].next = next;
        automaton->vertices.at[v].other = other;
    }
    free(twins);
}

/* These two return the vertex after START, and set the one after node 0. */

static uint32_t frame_search(struct framer *framer, uint32_t close, uint32_t *after) {
    duplicate_entry(framer, close);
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
    add(framer, VERTEX_EITHER, NONE, choice, TERMINAL_END);
    *after = add_terminal(framer, FRAMING_LINE_END, loop);
    add(framer, VERTEX_EITHER, NONE, VERTEX_FIRST, choice + 1);
    if (automaton->settings.strict) {
        add_terminal(framer, FRAMING_NOT_LINE_END, choice + 1);
        return loop;
    }
    add(framer, VERTEX_OPEN, automaton->skipped, skip_loop, NONE);
    add(framer, VERTEX_EITHER, NONE, skip_loop + 1, skip_loop + 2);
    add_terminal(framer, FRAMING_NOT_LINE_END, skip_loop);
    add(framer, VERTEX_CLOSE, automaton->skipped, line_end, NONE);
    return loop;
}

bool expand_framing(struct automaton *automaton) {
    struct framer framer = {automaton, false};
    const uint32_t close = (uint32_t)automaton->vertices.count - 1;
    uint32_t first = VERTEX_FIRST, after = TERMINAL_END;
    if (automaton->settings.framing == FRAMING_SEARCH)
        first = frame_search(&framer, close, &after);
    if (automaton->settings.framing == FRAMING_LINES)
        first = frame_lines(&framer, &after);
    automaton->vertices.at[TERMINAL_START].next = first;
    automaton->vertices.at[close].next = after;
    return !framer.failed;
}
