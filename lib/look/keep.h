/* \K. In the graph it is an empty symbol; an answer then moves the start of the occurrence there.
 */
#ifndef LOOK_KEEP_H
#define LOOK_KEEP_H

#include "forest/tree.h"

/* If node 0 is tracked, tracks every \K. Returns whether there was any. */
bool keep_track(const struct automaton *automaton, bool *tracked);

/* Makes each match of node 0 start at the last \K in it. */
void keep_move_starts(const struct automaton *automaton, struct tree *tree);

#endif
