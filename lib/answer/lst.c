/* --lst: the picked tree, linearized, a line for each match of the entire pattern. */
#include "answer/trail.h"

#include "print/symbols.h"

static void track(const struct automaton *automaton, const struct query *query, bool *tracked) {
    (void)query;
    for (uint32_t node = 0; node < automaton->skipped; node++)
        tracked[node] = !node || automaton_shows(automaton, node);
}

static void print_read(struct trail *trail, const struct node *terminal, uint64_t end) {
    const struct automaton *const automaton = trail->automaton;
    struct slice read = window_slice(&trail->text, trail->done, end);
    if (!read.count) { /* part of a supplied line end */
        const bool lf = charset_has(automaton_charset(automaton, terminal->charset), '\n');
        read = (struct slice){(const uint8_t *)(lf ? "\n" : "\r"), 1};
    }
    print_letters(&trail->out, automaton, read.at, read.count);
}

static bool mark(struct trail *trail, uint64_t offset, const struct mark *mark,
                 struct reparse_error *error) {
    struct buffer *const out = &trail->out;
    (void)error;
    if (mark->node == trail->automaton->skipped)
        return true;
    const struct node *const node = &trail->automaton->syntax.nodes.at[mark->node];
    if (!mark->node) {
        buffer_string(out, mark->closes ? "\n" : "");
        trail->collector.selected += mark->closes;
        trail->inside = false;
    } else if (mark->closes || !node_is_leaf(node)) {
        buffer_string(out, trail->inside ? " " : "");
        if (node->kind == NODE_TERMINAL)
            print_read(trail, node, offset);
        buffer_string(out, node_is_leaf(node) ? ":" : mark->closes ? ")" : "");
        print_number(out, trail->automaton, mark->node, mark->copy);
        buffer_string(out, mark->closes ? "" : "(");
        trail->inside = true;
    }
    trail->done = offset;
    return true;
}

/* A terminal closes in the piece that holds its character, so no text is needed later. */
static uint64_t catch_up(struct trail *trail, uint64_t offset, bool last) {
    (void)trail, (void)last;
    return offset;
}

const struct way way_of_lst = {track, mark, catch_up};
