/* Offers a sink a piece straight from the forward pass, and tunes how the cache listens. */
#ifndef PARSE_RAW_H
#define PARSE_RAW_H

#include "dfa/cache.h"

enum outcome {
    TAKEN,
    NOT_TAKEN,
    CACHE_FULL,
    RETUNED, /* the cache listens in a new way; it has to be flushed, and the piece run again */
    FAILED
};

/* After NOT_TAKEN, `reached` still serves for a backward pass. */
enum outcome offer_raw(struct cache *cache, struct task *task, const struct sink *sink,
                       struct piece piece, uint16_t *reached, struct reparse_error *error);

#endif
