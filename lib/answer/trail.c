#include "answer/trail.h"

bool trail_take(void *self, uint64_t offset, const struct mark *marks, size_t count,
                struct reparse_error *error) {
    struct trail *const trail = self;
    for (size_t i = 0; i < count; i++)
        if (!trail->way->mark(trail, offset, &marks[i], error))
            return false;
    return true;
}

void trail_catch_up(struct trail *trail, uint64_t offset, bool last) {
    const uint64_t needed = trail->way->catch_up(trail, offset, last);
    if (trail->request->print.line_numbers)
        line_at(&trail->collector.lines, trail->kernels, &trail->text, needed);
    window_release(&trail->text, needed);
}

void trail_copy(struct trail *trail, uint64_t offset) {
    while (trail->done < offset) {
        const struct slice slice = window_slice(&trail->text, trail->done, offset);
        buffer_add(&trail->out, slice.at, slice.count);
        trail->last_byte = slice.at[slice.count - 1];
        trail->done += slice.count;
    }
}

static void track_units(const struct automaton *automaton, const struct query *query,
                        bool *tracked) {
    (void)automaton;
    query_track(query, tracked);
}

static bool mark_unit(struct trail *trail, uint64_t offset, const struct mark *mark,
                      struct reparse_error *error) {
    struct tree *const tree = &trail->collector.tree;
    if (mark->node == trail->automaton->skipped)
        return true;
    tree_mark(tree, offset, mark);
    if (tree->open != NO_MATCH)
        return true;
    if (!trail->divert)
        return collector_flush(&trail->collector, error);
    const bool diverted = trail->divert(trail->divert_self, tree, error);
    trail->divert = NULL;
    tree_clear(tree);
    return diverted;
}

static uint64_t catch_up_units(struct trail *trail, uint64_t offset, bool last) {
    struct tree *const tree = &trail->collector.tree;
    (void)last;
    return tree->count ? tree_at(tree, 0).start : offset;
}

const struct way way_of_units = {track_units, mark_unit, catch_up_units};
