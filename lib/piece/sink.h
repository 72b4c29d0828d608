/* Where pieces go. */
#ifndef PIECE_SINK_H
#define PIECE_SINK_H

#include "nfa/step.h"
#include "piece/piece.h"
#include "pool/pool.h"

/* `take` is called on many threads at once, and uses the task's later stages to keep order. */
struct sink {
    bool (*take)(void *self, struct task *task, const struct piece *piece,
                 struct reparse_error *error);
    void *self;
    enum detail detail;
    /* For DETAIL_GREEDY: the nodes whose marks are wanted, and the greedy path's terminal after the
     * pieces that are past STAGE_PICK. The sink moves that itself over a piece without marks. */
    const bool *tracked;
    uint32_t *terminal;
    size_t long_piece; /* unless 0, a piece of this length gets only its edges after all */
};

/* Has every column built, and so checked, and then drops it. */
struct sink sink_of_nothing(void);

#endif
