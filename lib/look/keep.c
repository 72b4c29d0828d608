#include "look/keep.h"

bool keep_track(const struct automaton *automaton, bool *tracked) {
    bool any = false;
    for (uint32_t n = 0; tracked[0] && automaton->has_keep && n < automaton->skipped; n++)
        if (automaton->syntax.nodes.at[n].kind == NODE_KEEP)
            any = tracked[n] = true;
    return any;
}

static void move_start(struct tree *tree, uint64_t index, uint64_t start) {
    struct match *const in_memory = tree_in_memory(tree, index);
    if (in_memory)
        in_memory->start = start;
    else
        spool_write_slowly(&tree->matches,
                           index * sizeof(struct match) + offsetof(struct match, start), &start,
                           sizeof start);
}

void keep_move_starts(const struct automaton *automaton, struct tree *tree) {
    for (uint64_t index = 0, occurrence = NO_MATCH; index < tree->count; index++) {
        const struct match match = tree_at(tree, index);
        if (!match.node)
            occurrence = index;
        else if (occurrence != NO_MATCH && automaton->syntax.nodes.at[match.node].kind == NODE_KEEP)
            move_start(tree, occurrence, match.start);
    }
}
