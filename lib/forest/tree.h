/* The tracked nodes of part of one tree, in preorder, with the text under them.
 *
 * A tracked node with no tracked ancestor is a unit. Answers are computed from whole units, one or
 * several at a time, so the fewer nodes an answer tracks, the less it has to hold. */
#ifndef FOREST_TREE_H
#define FOREST_TREE_H

#include "piece/marks.h"
#include "text/window.h"

#define NO_MATCH UINT64_MAX

/* Links are indexes into the tree. The nearest tracked descendants of match i are i + 1, then each
 * one's `next`, up to its own `next`. */
struct match {
    uint64_t start, end;
    uint64_t parent; /* the nearest tracked ancestor, or NO_MATCH */
    uint64_t next;   /* one past the last descendant */
    uint32_t node, copy;
};

struct tree {
    struct spool matches;
    uint64_t count;
    uint64_t open; /* the innermost match not closed yet, or NO_MATCH */
    struct window *text;
};

/* Where the spool is in memory, matches are used in place: copies of them would be read back in
 * other widths than they were written, which stalls the processor. */
static inline struct match *tree_in_memory(const struct tree *tree, uint64_t index) {
    return (index + 1) * sizeof(struct match) <= tree->matches.room
               ? (struct match *)(void *)tree->matches.memory + index
               : NULL;
}

const struct match *tree_read(struct tree *tree, uint64_t index, struct match *to);
void tree_write(struct tree *tree, uint64_t offset, const struct mark *mark);

/* If the spool has failed, this is a childless match of no text, so every walk still ends. */
static inline struct match tree_at(struct tree *tree, uint64_t index) {
    struct match spare;
    const struct match *at = tree_in_memory(tree, index);
    if (!at)
        at = tree_read(tree, index, &spare);
    return (struct match){at->start, at->end, at->parent, at->next, at->node, at->copy};
}

/* Marks must nest properly. */
static inline void tree_mark(struct tree *tree, uint64_t offset, const struct mark *mark) {
    struct match *const match = tree_in_memory(tree, tree->count);
    if (!match) {
        tree_write(tree, offset, mark);
    } else if (mark->closes) {
        struct match *const open = match - (tree->count - tree->open);
        open->end = offset;
        open->next = tree->count;
        tree->open = open->parent;
    } else {
        *match = (struct match){offset, offset, tree->open, 0, mark->node, mark->copy};
        tree->open = tree->count++;
    }
}

/* Also prepares a tree that is all zeros. spool_free on `matches` releases one. */
static inline void tree_clear(struct tree *tree) {
    spool_clear(&tree->matches);
    tree->count = 0;
    tree->open = NO_MATCH;
}

static inline bool tree_check(const struct tree *tree, struct reparse_error *error) {
    return spool_check(&tree->matches, error) && window_check(tree->text, error);
}

#endif
