/* A stretch of the text, addressed by offsets in the whole text: either borrowed bytes, or a copy
 * of any size that grows at its end and is dropped from its start. */
#ifndef TEXT_WINDOW_H
#define TEXT_WINDOW_H

#include "base/spool.h"

/* So many bytes past the end of any slice may be read, for copies in fixed strides. */
enum { TEXT_PADDING = 64 };

enum { SLICE_LIMIT = 1 << 15 };

struct slice {
    const uint8_t *at;
    size_t count;
};

/* All zeros is an empty copy. */
struct window {
    uint64_t start, end;
    const uint8_t *borrowed; /* from `start`, and padded; NULL for a copy */
    struct spool copy;       /* spool_check on it tells whether all slices were true */
    uint8_t *scratch;
};

struct slice window_slice_of_copy(struct window *window, uint64_t from, uint64_t to);

/* The first bytes of [from, to): all if they are at most SLICE_LIMIT, else nearly so many, and
 * never part of a character or of a CRLF. They last until the next call. */
static inline struct slice window_slice(struct window *window, uint64_t from, uint64_t to) {
    if (window->borrowed && to - from <= SLICE_LIMIT)
        return (struct slice){window->borrowed + (from - window->start), (size_t)(to - from)};
    return window_slice_of_copy(window, from, to);
}

/* Copies bytes that lie at `offset`. Unless that is the window's end, the window starts anew. */
void window_append(struct window *window, uint64_t offset, const uint8_t *bytes, size_t count);

/* Reads `count` > 0 bytes of a copy, whatever they are. */
static inline void window_read(struct window *window, uint64_t offset, void *to, size_t count) {
    spool_read(&window->copy, offset - window->start, to, count);
}

/* Allows the copy to forget what precedes the offset. */
void window_release(struct window *window, uint64_t offset);
void window_free(struct window *window);

#endif
