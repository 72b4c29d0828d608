/* The states of a chooser's tables, and the transitions between them. */
#ifndef PICK_CHOICE_H
#define PICK_CHOICE_H

#include "pick/chooser.h"

enum { STATE_GUESS = 2, STATE_LOST = 4 };

/* Where the path stands: at the terminal of this rank in its column. Over all columns a state also
 * has the vertex to go on from; over a digest, the next link tells that. */
struct position {
    uint32_t rank, vertex, context;
};

/* Notes it, and returns state 0. */
uint16_t choice_out_of_memory(struct chooser *chooser);

/* Of the marks in `marks`, the first `passed` were just passed, and the others wait. */
uint16_t choice_add(struct chooser *chooser, struct position position, size_t passed);

/* Returns the state's position, and leaves its waiting marks in `marks`. */
struct position choice_unpack(struct chooser *chooser, uint16_t state);

/* Passing what leaves no mark and makes no choice lets many terminals share a state. */
uint32_t choice_resume(const struct chooser *chooser, uint32_t terminal);

/* The state at a terminal of a column, having just passed what is in `marks`. */
uint16_t choice_arrive(struct chooser *chooser, struct set column, uint32_t terminal, bool by_link);

/* The two tables' `compute`. */
uint16_t choice_by_column(void *owner, uint16_t state, uint16_t input);
uint16_t choice_by_link(void *owner, uint16_t state, uint16_t input);

#endif
