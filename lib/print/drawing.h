/* --draw: one or more trees of a match, as a picture for Graphviz in which they share what they
 * have in common. */
#ifndef PRINT_DRAWING_H
#define PRINT_DRAWING_H

#include "base/buffer.h"
#include "base/intern.h"
#include "forest/tree.h"

/* All zeros is empty. A part is a group with its span, or a run of characters between groups. */
struct drawing {
    struct interned parts;    /* each is its node, or NONE for a run, and then its span */
    struct interned families; /* each is a group's part, and then its children in one tree */
    u32_vec key;
    bool failed;
};

/* Flags the groups that are drawn inside the targets: the named ones, or else the numbered ones. */
void drawing_track(const struct automaton *automaton, const bool *targets, bool *tracked);

void drawing_add(struct drawing *drawing, const struct automaton *automaton, struct tree *tree,
                 uint64_t index);

/* Writes what was added, and empties the drawing. If memory has run out, `out` fails. */
void drawing_print(struct drawing *drawing, const struct automaton *automaton, struct window *text,
                   struct buffer *out);
void drawing_free(struct drawing *drawing);

/* What goes around all the matches of a text. */
void drawing_open(struct buffer *out);
void drawing_close(struct buffer *out);

#endif
