/* A stretch of the text, addressed by offsets in the whole text: either borrowed bytes, or a copy
 * of any size that grows at its end and is dropped from its start. */
#ifndef TEXT_WINDOW_H
#define TEXT_WINDOW_H

#include "base/sliding_spool.h"

/* So many bytes past the end of any slice may be read, for copies in fixed strides. */
enum { TEXT_PADDING = 64 };

enum { SLICE_LIMIT = 1 << 15 };

struct slice {
    const uint8_t *at;
    size_t count;
};

/* All zeros is an empty copy. */
struct window {
    struct sliding_spool copy; /* its base is the window's start, even if the bytes are borrowed */
    uint64_t end;
    const uint8_t *borrowed; /* padded; NULL for a copy */
    uint8_t *scratch;
};

static inline struct window window_borrow(const uint8_t *bytes, uint64_t start, uint64_t end) {
    return (struct window){{.base = start}, end, bytes, NULL};
}

static inline uint64_t window_start(const struct window *window) {
    return window->copy.base;
}

/* Where a borrowed byte lies. */
static inline const uint8_t *window_at(const struct window *window, uint64_t offset) {
    return window->borrowed + (offset - window_start(window));
}

/* Whether all slices so far were true. */
static inline bool window_check(const struct window *window, struct reparse_error *error) {
    return !window->copy.spool.failure || spool_check(&window->copy.spool, error);
}

struct slice window_slice_of_copy(struct window *window, uint64_t from, uint64_t to);

/* The first bytes of [from, to): all if they are at most SLICE_LIMIT, else nearly so many, and
 * never part of a character or of a CRLF. They last until the next call. */
static inline struct slice window_slice(struct window *window, uint64_t from, uint64_t to) {
    if (window->borrowed && to - from <= SLICE_LIMIT)
        return (struct slice){window_at(window, from), (size_t)(to - from)};
    return window_slice_of_copy(window, from, to);
}

/* Copies bytes that lie at `offset`. Unless that is the window's end, the window starts anew. */
void window_append(struct window *window, uint64_t offset, const uint8_t *bytes, size_t count);

/* Reads `count` > 0 bytes of a copy, whatever they are. */
static inline void window_read(struct window *window, uint64_t offset, void *to, size_t count) {
    spool_read(&window->copy.spool, offset - window_start(window), to, count);
}

/* Allows the copy to forget what precedes the offset. */
void window_release(struct window *window, uint64_t offset);

/* Makes it an empty copy at the offset, and forgets any failure. */
void window_restart(struct window *window, uint64_t offset);
void window_free(struct window *window);

#endif
