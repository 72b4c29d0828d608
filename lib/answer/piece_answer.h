/* One piece on its way through an answer. */
#ifndef ANSWER_PIECE_ANSWER_H
#define ANSWER_PIECE_ANSWER_H

#include "answer/state.h"

struct piece_answer {
    struct answer *answer;
    struct task *task;
    struct answer_worker *worker;
    const struct piece *piece;
    struct mark_list marks; /* of the middle */
    uint32_t unit;          /* the node of the unit that is open at the middle's start, or NONE */
    uint64_t line;          /* at the piece's start */
    const struct marked_piece *marked; /* with what a repair has to tell */
    struct middle middle;              /* the entire piece, if the greedy marks are the answer's */
    struct spot end;                   /* of the marks */
    struct spot body, tail;            /* where the whole units start and end */
    uint64_t body_offset, tail_offset;
    struct findings findings;
    bool writing, drain_failed;
    struct reparse_error *error;
};

/* Answers from the piece's whole units into the worker's buffer, and finds where they lie. */
bool part_answer_units(struct piece_answer *part);

/* Highlights the middle into that buffer, but for the marks at its end. */
bool part_highlight(struct piece_answer *part);

/* Takes STAGE_WRITE, and sends all up to and including what that buffer holds. */
bool part_send_body(struct piece_answer *part);

#endif
