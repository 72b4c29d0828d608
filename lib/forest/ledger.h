/* A spool that grows at its end and is forgotten from its start, while positions keep their
 * meaning. */
#ifndef FOREST_LEDGER_H
#define FOREST_LEDGER_H

#include "base/spool.h"

/* All zeros is empty. spool_check and spool_free apply to `spool`. */
struct ledger {
    struct spool spool;
    uint64_t base;
};

static inline uint64_t ledger_end(const struct ledger *ledger) {
    return ledger->base + ledger->spool.size;
}

/* False if the spool has failed; what was read must then not be used. */
static inline bool ledger_read(struct ledger *ledger, uint64_t position, void *to, size_t count,
                               struct reparse_error *error) {
    spool_read(&ledger->spool, position - ledger->base, to, count);
    if (!ledger->spool.failure)
        return true;
    spool_check(&ledger->spool, error);
    return false;
}

static inline void ledger_write(struct ledger *ledger, uint64_t position, const void *bytes,
                                size_t count) {
    spool_write(&ledger->spool, position - ledger->base, bytes, count);
}

/* Returns the position of the bytes. */
static inline uint64_t ledger_append(struct ledger *ledger, const void *bytes, size_t count) {
    const uint64_t position = ledger_end(ledger);
    spool_append(&ledger->spool, bytes, count);
    return position;
}

/* Allows the ledger to forget what precedes the position. It waits until that is half of all, which
 * pays for moving the rest. */
static inline void ledger_release(struct ledger *ledger, uint64_t position) {
    if (position >= ledger_end(ledger))
        spool_clear(&ledger->spool);
    else if (position - ledger->base >= ledger_end(ledger) - position)
        spool_drop(&ledger->spool, position - ledger->base);
    else
        return;
    ledger->base = position;
}

#endif
