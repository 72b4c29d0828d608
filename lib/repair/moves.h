/* The rule that breaks ties. At each step the repair takes the first of these that still leads to
 * the fewest edits: keep the character, insert one before it, delete it, replace it. Of the
 * terminals that would do for that move, it takes the one that the greedy pick prefers. */
#ifndef REPAIR_MOVES_H
#define REPAIR_MOVES_H

#include "piece/marks.h"
#include "repair/backward.h"

enum move_kind { MOVE_KEEP, MOVE_INSERT, MOVE_DELETE, MOVE_SUBSTITUTE, MOVE_END };

/* All that a move depends on. */
struct situation {
    uint32_t position;
    uint32_t next;   /* the state after the character */
    uint32_t symbol; /* of the character */
    uint32_t budget; /* twice the edits that are left, plus 1 once any text has been taken in */
};

struct move {
    struct situation situation;
    enum move_kind kind;
    bool plain;        /* it keeps a character inside the match, and has no marks */
    uint32_t position; /* that it leads to */
    /* Its marks lie from `first` in the table's list: some before its character, some after. */
    uint32_t first, before, after;
};

enum { MOVE_SLOTS = 1 << 12 };

/* The moves found lately, for the states of one DFA. */
struct moves {
    const bool *tracked;
    struct move *slots; /* one with `next` 0 is empty */
    mark_vec marks;
    u32_vec terminals;
    uint64_t era; /* the DFA's, when the slots were filled */
    struct move last;
};

/* The flags are borrowed. False if memory ran out; the caller frees the table either way. */
bool moves_init(struct moves *moves, const bool *tracked);
void moves_free(struct moves *moves);

/* Call this whenever the DFA may have forgotten its states. */
void moves_refresh(struct moves *moves, const struct cost_dfa *dfa);

static inline struct move *moves_slot(const struct moves *moves, struct situation situation) {
    const uint32_t hash = (situation.next + situation.symbol) * 0x9E3779B1U +
                          (situation.position * 32 + situation.budget) * 0x85EBCA77U;
    return &moves->slots[hash / (UINT32_MAX / MOVE_SLOTS + 1)];
}

/* The move, or NULL if it is not in the table. */
static inline const struct move *moves_known(const struct moves *moves,
                                             struct situation situation) {
    const struct move *const move = moves_slot(moves, situation);
    const struct situation *const key = &move->situation;
    return key->position == situation.position && key->next == situation.next &&
                   key->symbol == situation.symbol && key->budget == situation.budget
               ? move
               : NULL;
}

/* The next two return the move, which lasts until the next call, or NULL if memory ran out. The
 * state `here` is the one before the character. */
const struct move *moves_learn(struct moves *moves, const struct cost_dfa *dfa, uint32_t here,
                               struct situation situation);

/* At the gap's end, where the situation has no `next` state and a context for its symbol. */
const struct move *moves_at_end(struct moves *moves, const struct cost_dfa *dfa, uint32_t here,
                                struct situation situation);

#endif
