/* The first step of a piece through an answer: finding the marks of the picked tree in it. */
#ifndef ANSWER_PICK_H
#define ANSWER_PICK_H

#include "answer/answer.h"
#include "forest/middle.h"
#include "piece/mark_list.h"

/* The workers' tables. Needs the answer's route and `chosen`. NULL if memory ran out. */
struct answer_pick *answer_pick_new(const struct answer *answer);

/* Drops what it knows of the ids of sets, since the next pieces may come from other caches. */
void answer_pick_forget(struct answer_pick *pick);
void answer_pick_free(struct answer_pick *pick);

/* What the pick hands on. The list is empty if the answer has no `chosen` nodes. */
struct picked {
    struct mark_list marks;
    uint32_t terminal; /* of the greedy path, at the piece's start */
    uint64_t line;     /* likewise */
    uint32_t unit;     /* the outermost chosen node that is open there, or NONE */
};

/* The sink's `take`. It picks, and calls answer_piece for the piece or for each part of it. */
bool answer_take(void *self, struct task *task, const struct piece *piece,
                 struct reparse_error *error);
bool answer_piece(struct answer *answer, struct task *task, const struct piece *piece,
                  const struct picked *picked, struct reparse_error *error);

/* The outermost of these nodes that is open after a terminal, or NONE. */
uint32_t open_unit(const struct automaton *automaton, const bool *tracked, uint32_t terminal);

/* The entire piece at hand as a middle, if the worker has picked its greedy tree from columns. */
struct middle answer_greedy_middle(const struct answer *answer, const struct task *task,
                                   const struct piece *piece);

/* See posix_dfa_pick. The marks are those of the answer's `tracked` nodes. */
bool answer_posix_middle(struct answer *answer, const struct task *task, const struct piece *piece,
                         struct middle *middle, struct mark_list *marks,
                         struct reparse_error *error);

#endif
