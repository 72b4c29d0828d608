/* An array of bytes of any size in bounded memory: past SPOOL_MEMORY it moves to a temporary
 * file behind a few cached pages. A failure sticks, and reads then give zeros, so loops that follow
 * stored links must test `failure`. */
#ifndef BASE_SPOOL_H
#define BASE_SPOOL_H

#include <string.h>

#include "base/error.h"
#include "base/vec.h"

#ifndef SPOOL_MEMORY /* a test build lowers it, so that small texts reach the file */
#define SPOOL_MEMORY (4 << 20)
#endif

/* All zeros is empty. */
struct spool {
    uint64_t size;
    uint8_t *memory; /* the whole array, unless there is a file */
    size_t room;     /* 0 while there is a file */
    struct spool_file *file;
    int failure; /* an errno */
};

void spool_read_slowly(struct spool *spool, uint64_t offset, void *to, size_t count);
void spool_write_slowly(struct spool *spool, uint64_t offset, const void *bytes, size_t count);

/* Reads `count` > 0 bytes that were written before. */
static inline void spool_read(struct spool *spool, uint64_t offset, void *to, size_t count) {
    if (offset + count <= spool->room)
        memcpy(to, spool->memory + offset, count);
    else
        spool_read_slowly(spool, offset, to, count);
}

/* Writes `count` > 0 bytes anywhere. The array grows to hold them; a gap holds anything. */
static inline void spool_write(struct spool *spool, uint64_t offset, const void *bytes,
                               size_t count) {
    if (offset + count <= spool->room)
        memcpy(spool->memory + offset, bytes, count);
    else
        spool_write_slowly(spool, offset, bytes, count);
    spool->size = MAX(spool->size, offset + count);
}

static inline void spool_append(struct spool *spool, const void *bytes, size_t count) {
    if (count)
        spool_write(spool, spool->size, bytes, count);
}

/* Removes the first `count` bytes, in time proportional to what remains. */
void spool_drop(struct spool *spool, uint64_t count);
void spool_clear(struct spool *spool);
void spool_free(struct spool *spool);

/* False if anything has failed so far. */
bool spool_check(const struct spool *spool, struct reparse_error *error);

#endif
