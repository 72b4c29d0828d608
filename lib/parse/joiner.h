/* The one step of parsing that takes the chunks in order: it learns each one's true state from the
 * one before, and decides how much of the text is final.
 *
 * The quick way repairs the chunk's guessed forward pass and finds the last place where the
 * backward runs agree. What lies after that, the tail, goes in front of the next chunk. The general
 * way, for text that stays undecided, never settles or overflows the cache, is the paper's: it
 * joins the chunk's relations, and leaves it in the backlog. The greedy way cuts a search
 * short where only one tree is wanted. */
#ifndef PARSE_JOINER_H
#define PARSE_JOINER_H

#include "parse/backlog.h"
#include "parse/ending.h"
#include "parse/leader.h"
#include "parse/parser.h"

/* One worker's chunk. The text and the forward pass have room for a tail in front. */
struct parcel {
    struct cache *cache;
    struct chunk chunk;
    struct survey survey;
    bool guessed;      /* a guessed forward pass is in the cache */
    u32_vec relations; /* else perhaps these, for the first `related` bytes */
    size_t related;
    bool converged;

    /* Set by joining, if there is a piece to build at once. */
    bool decided;
    struct stretch stretch;
    const uint8_t *text;
    uint16_t *reached; /* NULL if it has to be run again */
};

struct joiner {
    const struct source *source;
    const struct run_options *run;
    const struct bounds *bounds;
    bool recognizing;
    size_t tail_limit;
    uint64_t first_offset;

    struct backlog backlog;
    struct window waiting; /* the backlog's text, unless the source can read it again */
    uint8_t *tail;
    size_t tail_length;
    struct place place; /* of the tail */
    bool paused;
    struct leader leader;

    atomic_bool general; /* the next chunks had better be prepared for the general way */
    atomic_bool over;    /* the ending is known */
    struct ending ending;
    struct reparse_error rejection; /* or the source's fault */
};

/* Such an end of a text is simply walked. */
static inline bool is_short_end(const struct chunk *chunk) {
    return chunk->last && chunk->length <= 4096;
}

/* The room that a parcel needs in front. */
size_t joiner_front(const struct joiner *joiner);

/* The longest text that a parcel holds, front and all. */
static inline size_t joiner_room(const struct joiner *joiner) {
    return joiner_front(joiner) + joiner->run->chunk;
}

/* The caller frees the joiner either way. */
bool joiner_init(struct joiner *joiner, const struct source *source, const struct run_options *run,
                 const struct bounds *bounds, bool recognizing, struct reparse_error *error);
void joiner_free(struct joiner *joiner);

/* Does what can be done for a chunk before its turn. */
bool joiner_prepare(const struct joiner *joiner, struct parcel *parcel, bool sketch,
                    struct reparse_error *error);

bool joiner_join(struct joiner *joiner, struct parcel *parcel, struct reparse_error *error);

/* Reads text that is in the backlog. It needs no turn if the source can read it again. */
bool joiner_recall(struct joiner *joiner, uint64_t offset, uint8_t *to, size_t count,
                   struct reparse_error *error);

/* For a search whose sink wants only the greedy tree; see way_greedy.c. `terminal` is that tree's
 * before the waiting text, and the buffer has joiner_room. */
bool greedy_way_is_due(const struct joiner *joiner);
bool join_greedily(struct joiner *joiner, struct parcel *parcel, uint8_t *buffer, uint32_t terminal,
                   struct reparse_error *error);

#endif
