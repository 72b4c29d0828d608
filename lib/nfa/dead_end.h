/* Under --strict, the path that a rejected text is left on. */
#ifndef NFA_DEAD_END_H
#define NFA_DEAD_END_H

#include "nfa/step.h"

/* The edge is the last state that was not dead, and `code` the character after it, or '\n' at the
 * end of the text. This leaves in it only the framing's path into the line or record that is
 * rejected, so that no part of that is answered. It does nothing without --strict. */
void dead_end_confine(struct stepper *stepper, struct edge *edge, uint32_t code);

#endif
