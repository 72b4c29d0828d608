/* Look-around and atomic groups, by Perl's definitions: each has the first tree of its body. */
#include "oracle.h"

#include <stdlib.h>

bool is_scope(const struct node *node) {
    return node->kind == LOOK || node->kind == ATOMIC;
}

void graft(struct tree *tree, const struct tree *branch) {
    size_t base = tree->count;
    for (size_t i = 0; i < branch->count; i++) {
        tree->matches = extend(tree->matches, tree->count, sizeof *tree->matches);
        tree->matches[tree->count] = branch->matches[i];
        tree->matches[tree->count++].next += base;
    }
}

size_t kept_start(const struct tree *tree) {
    size_t start = tree->matches[0].start;
    for (size_t i = 0; i < tree->count; i++) {
        const struct atom *atom = tree->matches[i].part->node->atom;
        if (atom && atom->test == KEEP)
            start = tree->matches[i].start;
    }
    return start;
}

static void keep_tree(void *self, const struct tree *tree) {
    graft(self, tree);
}

static struct tree first_tree(const struct part *part, struct stretch stretch, size_t start,
                              size_t end) {
    struct tree tree = {0};
    stretch.start = start;
    stretch.end = end;
    each_tree(part, stretch, (struct rules){.perl = true}, keep_tree, &tree);
    return tree;
}

/* Frees the child, which may be empty. */
static struct tree wrap(const struct part *part, size_t start, size_t end, struct tree child) {
    struct tree tree = {0};
    graft(&tree, &(struct tree){&(struct match){part, start, end, 1 + child.count}, 1});
    graft(&tree, &child);
    free(child.matches);
    return tree;
}

static struct tree longest_ending_at(const struct part *part, struct stretch stretch, size_t at) {
    struct tree tree = {0};
    for (size_t start = stretch.text->first; start <= at && !tree.count && *stretch.budget >= 0;
         start++)
        tree = first_tree(part, stretch, start, at);
    return tree;
}

/* The alternatives of a bare union are tried one by one. */
static struct tree behind_tree(const struct part *body, struct stretch stretch, size_t at) {
    if (body->node->kind != UNION || body->node->captures)
        return longest_ending_at(body, stretch, at);
    for (size_t i = 0; i < body->arity; i++) {
        struct tree tree = longest_ending_at(&body->children[i], stretch, at);
        if (tree.count > 0)
            return wrap(body, tree.matches[0].start, at, tree);
    }
    return (struct tree){0};
}

struct tree scope_tree(const struct part *part, struct stretch stretch, size_t at) {
    const struct node *node = part->node;
    struct tree body = node->behind ? behind_tree(part->children, stretch, at)
                                    : first_tree(part->children, stretch, at, ANYWHERE);
    if ((body.count > 0) != node->negated)
        return wrap(part, at, node->kind == ATOMIC && body.count > 0 ? body.matches[0].end : at,
                    body);
    free(body.matches);
    return (struct tree){0};
}
