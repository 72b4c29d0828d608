/* POSIX's tree, found by comparing all of them: every node, in preorder, is as long as it can be.
 */
#include "oracle.h"

#include <stdlib.h>

/* Of two matches of one node that start together. Positive if the left one is better. */
static int compare(const struct match *left, size_t i, const struct match *right, size_t j) {
    size_t left_end = left[i].next, right_end = right[j].next;
    if (left[i].end != right[j].end)
        return left[i].end > right[j].end ? 1 : -1;
    for (i++, j++; i < left_end && j < right_end; i = left[i].next, j = right[j].next) {
        if (left[i].part != right[j].part) /* two alternatives */
            return left[i].part < right[j].part ? 1 : -1;
        int order = compare(left, i, right, j);
        if (order)
            return order;
    }
    return (i < left_end) - (j < right_end); /* an empty iteration beats none */
}

static void keep_better(void *self, const struct tree *tree) {
    struct tree *best = self;
    if (best->count == 0 || compare(tree->matches, 0, best->matches, 0) > 0) {
        best->count = 0;
        graft(best, tree);
    }
}

struct tree posix_tree(const struct part *part, struct stretch stretch) {
    struct tree best = {0};
    each_tree(part, stretch, (struct rules){.empty_loops = 0}, keep_better, &best);
    return best;
}

/* The semicolons fix where each iteration lies, so each is chosen by itself. */
struct tree posix_list(const struct part *top, struct stretch stretch) {
    struct match outer[] = {{top, stretch.start, stretch.end, 0},
                            {top->children, stretch.start, stretch.end, 0}};
    struct tree tree = {0};
    graft(&tree, &(struct tree){outer, COUNT(outer)});
    for (struct stretch item = stretch; item.start < stretch.end; item.start = item.end) {
        for (item.end = item.start + 1; item.end < stretch.end; item.end++)
            if (stretch.text->letters[item.end - 1].code == ';')
                break;
        struct tree branch = posix_tree(top->children->children, item);
        graft(&tree, &branch);
        free(branch.matches);
    }
    tree.matches[0].next = tree.matches[1].next = tree.count;
    return tree;
}
