/* One worker's chunk, on its way through the phases. */
#ifndef PARSE_WORKER_H
#define PARSE_WORKER_H

#include "parse/backlog.h"
#include "parse/cache.h"
#include "text/source.h"

/* The forward pass that a piece already has, in the cache. */
struct made_pass {
    uint16_t *columns; /* NULL if there is none */
    bool by_priority;
};

/* The join leaves the undecided end of one chunk, the tail, in front of the next. So the text and
 * its columns have room there. */
struct parse_worker {
    struct cache *cache;
    uint8_t *buffer;
    struct chunk chunk;
    bool fresh; /* the task is this chunk, and not a stretch from the backlog */

    /* Set by the reach phase. */
    struct survey survey; /* if the text can be rejected */
    enum join_method method;
    bool guessed;      /* a guessed forward pass of that method's DFA is in the cache */
    bool windowed;     /* that pass is true already, but covers only the chunk's end */
    u32_vec relations; /* else perhaps these, for the first `related` bytes */
    size_t related;
    bool converged;

    /* Set by the join, if there is a piece to build at once. */
    bool decided;
    struct stretch stretch;
    const uint8_t *text;
    struct made_pass pass;
};

/* The most that a tail holds, and the room for one. */
static inline size_t tail_limit(const struct run_options *run) {
    enum { TAIL_MINIMUM = 16, TAIL_MAXIMUM = 32 << 10 };
    return MIN(MAX(run->chunk / 2, TAIL_MINIMUM), TAIL_MAXIMUM);
}

static inline size_t tail_room(const struct run_options *run) {
    return tail_limit(run) + CHUNK_SLACK;
}

/* Such an end of a text is simply walked. */
static inline bool is_short_end(const struct chunk *chunk) {
    return chunk->last && chunk->length <= 4096;
}

/* No more text comes for now, or ever, so the join must decide all that it can. */
static inline bool is_standstill(const struct chunk *chunk) {
    return chunk->paused || chunk->broken;
}

/* The place in the text is kept only for the sake of a rejection. */
static inline bool can_reject(const struct automaton *automaton) {
    return automaton->settings.framing == FRAMING_WHOLE || automaton->settings.strict;
}

#endif
