/* A tree's matches where they do not lie ready in memory. */
#include "forest/tree.h"

const struct match *tree_read(struct tree *tree, uint64_t index, struct match *to) {
    spool_read(&tree->matches, index * sizeof *to, to, sizeof *to);
    if (tree->matches.failure)
        *to = (struct match){
            window_start(tree->text), window_start(tree->text), NO_MATCH, index + 1, 0, 0};
    return to;
}

void tree_write(struct tree *tree, uint64_t offset, const struct mark *mark) {
    struct match match = {offset, offset, tree->open, 0, mark->node, mark->copy};
    uint64_t index = tree->open;
    tree->matches.size = tree->count * sizeof match; /* tree_mark does not keep it up */
    if (mark->closes) {
        if (index == NO_MATCH) /* only after the spool has failed */
            return;
        tree_read(tree, index, &match);
        match.end = offset;
        match.next = tree->count;
        tree->open = match.parent;
    } else {
        index = tree->open = tree->count++;
    }
    spool_write(&tree->matches, index * sizeof match, &match, sizeof match);
}
