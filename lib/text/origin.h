/* Where a text lies, and how it is to be read. */
#ifndef TEXT_ORIGIN_H
#define TEXT_ORIGIN_H

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

/* For a descriptor that can be read only once, such as a pipe. All zeros asks for nothing. */
struct pipe_options {
    const uint8_t *head; /* the text's first bytes, if the caller has read them already */
    size_t head_count;

    /* Sees the bytes of each later read, and a count of 0 at the end. If it fails, the text breaks
     * off there with its error. */
    bool (*observe)(void *self, const uint8_t *bytes, size_t count, struct reparse_error *error);
    void *self;

    uint64_t idle;          /* so many nanoseconds of silence at a line end close a section */
    const atomic_int *stop; /* once this is not 0, the text ends at a line end or a pause */
};

/* The text is in memory if `memory` is set, and else behind the descriptor. */
struct origin {
    int fd;
    const uint8_t *memory;
    const char *encoding; /* NULL: UTF-8, or what a byte-order mark says */
    /* A part is the `size` bytes from `position`, has no mark, and lies at `offset` in its text.
     * Memory needs `size` in any case. */
    bool part;
    uint64_t position, size, offset;
    bool wants_advice; /* the source is to set its warning */
    struct pipe_options pipe;
};

#endif
