/* Text that the exact parse has not matched: a skipped line or record, the stretch between two
 * occurrences, or a whole text that was rejected. It can be of any length. */
#ifndef REPAIR_GAP_H
#define REPAIR_GAP_H

#include "repair/positions.h"
#include "text/source.h"
#include "text/window.h"

struct gap {
    struct window *window;       /* holds the text, */
    const struct source *source; /* or if that is NULL, this can read it again */
    uint64_t from, to;
    uint32_t before, after; /* the contexts of the characters around it */
};

/* The bytes from `from` up to `to`, where they lie or else in the buffer. NULL on failure. */
const uint8_t *gap_bytes(const struct gap *gap, uint64_t from, uint64_t to, struct buffer *buffer,
                         struct reparse_error *error);

/* The same for as many whole characters from `from` as fit in `size` >= 4 bytes. */
bool gap_slice(const struct gap *gap, uint64_t from, size_t size, struct buffer *buffer,
               struct slice *slice, struct reparse_error *error);

/* The bytes for going backward from `end` by at least `size` of them, or to the gap's start. They
 * include the whole of the character in which that falls. */
struct tail {
    const uint8_t *bytes;
    uint64_t offset; /* of the first */
    size_t low, end; /* indexes: where it is far enough, and where it begins */
};

bool gap_tail(const struct gap *gap, uint64_t end, size_t size, struct buffer *buffer,
              struct tail *tail, struct reparse_error *error);

/* Makes `part` the gap between two of this one's characters. */
bool gap_part(const struct gap *gap, const struct positions *positions, uint64_t from, uint64_t to,
              struct buffer *buffer, struct gap *part, struct reparse_error *error);

#endif
