/* Picks one tree from the forest, piece after piece, on one thread. */
#ifndef PICK_PICK_H
#define PICK_PICK_H

#include "forest/middle.h"
#include "piece/marks.h"

enum pick { PICK_GREEDY, PICK_POSIX };

struct picker;

/* `tracked` is borrowed. */
struct picker *picker_new(const struct automaton *automaton, enum pick pick, const bool *tracked,
                          struct mark_sink sink, struct reparse_error *error);
void picker_free(struct picker *picker);

/* Lets the picker leave out unmarked columns, if these options allow it. They are borrowed. */
void picker_set_run(struct picker *picker, const struct run_options *run);

/* Forgets the text so far and any failure, but keeps the tables. It allocates nothing. */
void picker_restart(struct picker *picker);

/* Sends the sink the marks of all that is decided. The POSIX choice looks ahead, so its marks may
 * lie in earlier pieces. */
bool picker_feed(struct picker *picker, const struct piece *piece, struct reparse_error *error);

/* For a piece whose middle has been picked elsewhere. Once the head has been fed, the first sends
 * the rest of its marks. The second passes over the middle, so that the tail can be fed. */
bool picker_settle_head(struct picker *picker, const struct piece *piece,
                        const struct middle *middle, struct reparse_error *error);
bool picker_skip_middle(struct picker *picker, const struct piece *piece,
                        const struct middle *middle, struct reparse_error *error);

/* No mark still to come lies before this offset. */
uint64_t picker_decided(const struct picker *picker);

#endif
