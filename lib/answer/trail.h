/* The part of an answer that follows the picked tree in order, on one thread at a time: the units
 * that cross pieces, and the outputs that run along the text. */
#ifndef ANSWER_TRAIL_H
#define ANSWER_TRAIL_H

#include "answer/collector.h"
#include "answer/request.h"

struct trail;

/* What one question does with the tree. */
struct way {
    void (*track)(const struct automaton *automaton, const struct query *query, bool *tracked);
    bool (*mark)(struct trail *trail, uint64_t offset, const struct mark *mark,
                 struct reparse_error *error);
    /* Told that no mark is left before an offset, it returns the first byte that it still needs. */
    uint64_t (*catch_up)(struct trail *trail, uint64_t offset, bool last);
};

extern const struct way way_of_units;
extern const struct way way_of_lst;
extern const struct way way_of_highlight;
extern const struct way way_of_unmatched;

struct trail {
    const struct way *way;
    const struct automaton *automaton;
    const struct request *request;
    const struct kernels *kernels;
    const bool *tracked;
    struct window text;
    struct buffer out;
    struct collector collector; /* its `lines` and `selected` serve every way */

    /* If set, it takes the next whole unit in place of the collector, and is then unset. */
    bool (*divert)(void *self, struct tree *tree, struct reparse_error *error);
    void *divert_self;

    uint64_t done; /* the offset up to which the way has used the text */
    bool inside;   /* a match, for --lst; a record, for --unmatched */
    bool mid_gap;
    uint8_t last_byte;
};

/* A mark_sink for a trail. */
bool trail_take(void *self, uint64_t offset, const struct mark *marks, size_t count,
                struct reparse_error *error);

/* Calls the way's catch_up, and lets go of the text before what it needs. */
void trail_catch_up(struct trail *trail, uint64_t offset, bool last);

/* Copies the text from `done` up to an offset to the output. */
void trail_copy(struct trail *trail, uint64_t offset);

#endif
