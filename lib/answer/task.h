/* One piece on its way through an answer. */
#ifndef ANSWER_TASK_H
#define ANSWER_TASK_H

#include "answer/state.h"

struct task {
    struct answer *answer;
    struct ticket *ticket;
    struct desk *desk;
    const struct piece *piece;
    uint32_t terminal;      /* at the piece's start */
    uint64_t line;          /* likewise */
    struct spot end;        /* of the marks */
    struct spot body, tail; /* where the whole units start and end */
    uint64_t body_offset, tail_offset;
    struct findings findings;
    bool in_turn, drain_failed;
    struct reparse_error *error;
};

/* Answers from the piece's whole units into the desk's buffer, and finds where they lie. */
bool task_answer_units(struct task *task);

/* Takes TURN_WRITE, and sends all up to and including what that buffer holds. */
bool task_send_body(struct task *task);

#endif
