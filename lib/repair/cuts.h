/* A cut is a place in a search's gap that no approximate occurrence spans or ends at. The text on
 * its two sides can be searched apart, at different times and on different threads. */
#ifndef REPAIR_CUTS_H
#define REPAIR_CUTS_H

#include "repair/state.h"

/* No edit touches a line end, so unless the pattern reads one, each is followed by a cut. This is
 * the last of those in the bytes, or 0. */
size_t cut_after_line(const struct positions *positions, const uint8_t *bytes, size_t count);

/* Looks for a cut near the end of some whole characters, without knowing what follows them. If they
 * begin at a cut or at the gap's start, `bounded` is set. `*cut` is 0 if none was found. */
bool find_cut(struct repairer *worker, struct slice text, bool bounded, size_t *cut);

#endif
