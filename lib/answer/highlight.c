/* --highlight: the text with its groups in colour, or else in braces. */
#include "answer/trail.h"

/* The query's nodes, or else the named groups, or else the numbered ones; and the matches. */
static void track(const struct automaton *automaton, const struct query *query, bool *tracked) {
    const struct syntax *const syntax = &automaton->syntax;
    for (uint32_t n = 0; n < automaton->skipped; n++)
        tracked[n] = query                 ? query_targets(query)[n]
                     : syntax->names.count ? syntax->nodes.at[n].name != NONE
                                           : syntax->nodes.at[n].group != 0;
    tracked[0] = true;
}

static bool is_shown(const struct trail *trail, uint32_t node) {
    return node != NONE && (node || trail->automaton->settings.framing == FRAMING_SEARCH);
}

static void set_colour(struct trail *trail, uint32_t n) {
    static const char *const colours[] = {"32", "33", "34", "35", "36", "31"};
    if (!is_shown(trail, n)) {
        buffer_string(&trail->out, "\033[m");
        return;
    }
    const struct node *const node = &trail->automaton->syntax.nodes.at[n];
    const uint32_t key = node->name != NONE ? node->name : node->group ? node->group - 1 : n;
    buffer_format(&trail->out, "\033[0;%sm", n ? colours[key % LENGTH(colours)] : "1;31");
}

static void open_brace(struct trail *trail, uint32_t n) {
    const struct syntax *const syntax = &trail->automaton->syntax;
    const struct node *const node = &syntax->nodes.at[n];
    if (node->name != NONE)
        buffer_format(&trail->out, "{%s:", syntax->names.at[node->name]);
    else
        buffer_format(&trail->out,
                      node->group || !n ? "{%u:" : "{#%u:", node->group ? node->group : n);
}

static bool mark(struct trail *trail, uint64_t offset, const struct mark *mark,
                 struct reparse_error *error) {
    (void)error;
    trail->collector.selected += !mark->node && mark->closes;
    if (mark->node == trail->automaton->skipped || !is_shown(trail, mark->node))
        return true;
    trail_copy(trail, offset);
    if (trail->request->colour) {
        set_colour(trail, mark->closes
                              ? tracked_around(trail->automaton, trail->tracked, mark->node)
                              : mark->node);
        return true;
    }
    if (mark->closes)
        buffer_byte(&trail->out, '}');
    else
        open_brace(trail, mark->node);
    trail->last_byte = '}';
    return true;
}

static uint64_t catch_up(struct trail *trail, uint64_t offset, bool last) {
    trail_copy(trail, offset);
    if (last && trail->last_byte != '\n')
        buffer_byte(&trail->out, '\n');
    return offset;
}

const struct way way_of_highlight = {track, mark, catch_up};
