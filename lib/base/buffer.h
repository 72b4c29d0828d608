/* Bytes on their way out. A failure sticks, so a writer checks once, at the end. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <string.h>

#include "base/vec.h"

/* All zeros is an empty buffer that grows without limit. */
struct buffer {
    uint8_t *at;
    size_t count, room;
    bool failed;
    /* If set, this is asked to empty the buffer once it has grown to BUFFER_DRAIN_SIZE. */
    bool (*drain)(void *owner);
    void *owner;
};

enum { BUFFER_DRAIN_SIZE = 2 << 20 };

bool buffer_grow(struct buffer *buffer, size_t more);

/* Where up to `more` bytes may be written, or NULL. The writer then adds to `count`. */
static inline uint8_t *buffer_room(struct buffer *buffer, size_t more) {
    if (buffer->room - buffer->count <= more && !buffer_grow(buffer, more))
        return NULL;
    return buffer->at + buffer->count;
}

static inline void buffer_add(struct buffer *buffer, const void *bytes, size_t count) {
    uint8_t *const to = count ? buffer_room(buffer, count) : NULL;
    if (to) {
        memcpy(to, bytes, count);
        buffer->count += count;
    }
}

static inline void buffer_byte(struct buffer *buffer, uint8_t byte) {
    buffer_add(buffer, &byte, 1);
}

static inline void buffer_string(struct buffer *buffer, const char *string) {
    buffer_add(buffer, string, strlen(string));
}

void buffer_decimal(struct buffer *buffer, uint64_t number);
void buffer_format(struct buffer *buffer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The contents with a NUL after them, valid until the next write; "" after a failure. */
const char *buffer_text(struct buffer *buffer);

#endif
