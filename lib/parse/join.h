/* The paper's join phase, the one step of parsing that takes the chunks in order. It learns each
 * one's true state from the one before, and decides how much of the text is final.
 *
 * A chunk with a guessed forward pass has that repaired, and is cut at the last place where the
 * backward runs from all live terminals agree. What lies before is a piece with known edges. What
 * lies after, the tail, goes in front of the next chunk. join_priority.c does this for the priority
 * DFA, and join_guess.c for the set DFA.
 *
 * join_relations.c is the paper's method, for text that stays undecided, never settles or overflows
 * the cache: it composes the chunk's relations, and leaves the text in the backlog. */
#ifndef PARSE_JOIN_H
#define PARSE_JOIN_H

#include "parse/ending.h"
#include "parse/worker.h"
#include "text/place.h"

/* What is known around a part of a text. */
struct bounds {
    struct set in;
    struct set out; /* empty if the part is known to be rejected */
    struct distance distance;
};

struct joiner {
    const struct source *source;
    const struct run_options *run;
    const struct bounds *bounds;
    bool recognizing, started;
    uint64_t first_offset;
    struct backlog backlog;
    u32_vec order; /* the greedy order of the backlog's edge; empty if it is not known or the edge
                      is one terminal */
    struct window waiting; /* the backlog's text, unless the source can read it again */
    uint8_t *tail;
    size_t tail_length;
    struct place place; /* of the tail */
    bool paused;
    _Atomic enum join_method method; /* for which the next chunks had better be prepared */
    atomic_bool over;                /* the ending is known */
    struct ending ending;
    struct reparse_error rejection; /* or the source's fault */
};

/* The cache is any worker's. The caller frees the joiner either way. */
bool joiner_init(struct joiner *joiner, const struct source *source, const struct cache *cache,
                 const struct bounds *bounds, bool recognizing, struct reparse_error *error);
void joiner_free(struct joiner *joiner);

/* Takes a chunk that has been through the reach phase. */
bool join_chunk(struct joiner *joiner, struct parse_worker *worker, struct reparse_error *error);

/* Reads text that is in the backlog. It needs no ordered stage if the source can read it again. */
bool joiner_recall(struct joiner *joiner, uint64_t offset, uint8_t *to, size_t count,
                   struct reparse_error *error);

#endif
