/* A spool that grows at its end and is forgotten from its start, while positions keep their
 * meaning. */
#ifndef BASE_SLIDING_SPOOL_H
#define BASE_SLIDING_SPOOL_H

#include "base/spool.h"

/* All zeros is empty. spool_check and spool_free apply to `spool`. */
struct sliding_spool {
    struct spool spool;
    uint64_t base;
};

static inline uint64_t sliding_end(const struct sliding_spool *sliding) {
    return sliding->base + sliding->spool.size;
}

/* False if the spool has failed; what was read must then not be used. */
static inline bool sliding_read(struct sliding_spool *sliding, uint64_t position, void *to,
                                size_t count, struct reparse_error *error) {
    spool_read(&sliding->spool, position - sliding->base, to, count);
    if (!sliding->spool.failure)
        return true;
    spool_check(&sliding->spool, error);
    return false;
}

static inline void sliding_write(struct sliding_spool *sliding, uint64_t position,
                                 const void *bytes, size_t count) {
    spool_write(&sliding->spool, position - sliding->base, bytes, count);
}

/* Returns the position of the bytes. */
static inline uint64_t sliding_append(struct sliding_spool *sliding, const void *bytes,
                                      size_t count) {
    const uint64_t position = sliding_end(sliding);
    spool_append(&sliding->spool, bytes, count);
    return position;
}

/* Forgets all, and goes on at the position. */
static inline void sliding_restart(struct sliding_spool *sliding, uint64_t position) {
    spool_clear(&sliding->spool);
    sliding->base = position;
}

/* Allows the spool to forget what precedes the position. It waits until that is half of all, which
 * pays for moving the rest. */
static inline void sliding_release(struct sliding_spool *sliding, uint64_t position) {
    if (position >= sliding_end(sliding)) {
        sliding_restart(sliding, position);
    } else if (position - sliding->base >= sliding_end(sliding) - position) {
        spool_drop(&sliding->spool, position - sliding->base);
        sliding->base = position;
    }
}

#endif
