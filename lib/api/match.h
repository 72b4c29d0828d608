/* Shows the matches of a tree to the caller's visitor. */
#ifndef API_MATCH_H
#define API_MATCH_H

#include "forest/tree.h"

/* What a public match points to. */
struct walk {
    const struct node *nodes;
    const struct syntax *syntax;
    const char *const *group_names;
    reparse_visitor *visitor; /* may be NULL */
    void *context;
    struct tree *tree;
    const struct match *matches; /* the tree's, or NULL if they lie in a file */
};

/* A request's `visit`, whose `self` is a walk. */
bool walk_visit(void *self, struct tree *tree, uint64_t index, struct reparse_error *error);

#endif
