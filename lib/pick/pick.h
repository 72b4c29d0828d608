/* Picks one tree from the forest, piece after piece, on one thread. */
#ifndef PICK_PICK_H
#define PICK_PICK_H

#include "parse/piece.h"
#include "pick/marks.h"

enum pick { PICK_GREEDY, PICK_POSIX };

struct picker;

/* `tracked` is borrowed. */
struct picker *picker_new(const struct automaton *automaton, enum pick pick, const bool *tracked,
                          struct mark_sink sink, struct reparse_error *error);
void picker_free(struct picker *picker);

/* Sends the sink the marks of all that is decided. The POSIX choice looks ahead, so its marks may
 * lie in earlier pieces. */
bool picker_feed(struct picker *picker, const struct piece *piece, struct reparse_error *error);

/* No mark still to come lies before this offset. */
uint64_t picker_decided(const struct picker *picker);

#endif
