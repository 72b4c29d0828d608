/* A value is the text of a match, or what conversions have made of it. */
#ifndef QUERY_VALUE_H
#define QUERY_VALUE_H

#include "text/window.h"

struct value {
    struct window *text;
    uint64_t start, end;
    bool is_number; /* a conversion has made it one, spelled as JSON wants */
};

/* Reads a value byte by byte. Nothing else may read its window meanwhile. */
struct value_reader {
    struct window *text;
    uint64_t at, end;
    struct slice rest;
};

static inline struct value_reader value_reader(struct value value) {
    return (struct value_reader){value.text, value.start, value.end, {NULL, 0}};
}

/* The bytes that are ready from the reader's place on. There are none only at the end. */
static inline struct slice value_ready(struct value_reader *reader) {
    if (!reader->rest.count && reader->at < reader->end)
        reader->rest = window_slice(reader->text, reader->at, reader->end);
    return reader->rest;
}

/* Passes bytes that are ready. */
static inline void value_skip(struct value_reader *reader, size_t count) {
    reader->rest.at += count;
    reader->rest.count -= count;
    reader->at += count;
}

/* The next byte, or -1 at the end. */
static inline int value_peek(struct value_reader *reader) {
    return value_ready(reader).count ? *reader->rest.at : -1;
}

/* Passes the next byte if it lies in the range. */
static inline bool value_take(struct value_reader *reader, uint8_t first, uint8_t last) {
    const int byte = value_peek(reader);
    if (byte < first || byte > last)
        return false;
    value_skip(reader, 1);
    return true;
}

/* A new value is written to a window of its own, so it may be of any length. */

static inline void value_begin(struct window *scratch) {
    if (scratch->copy.spool.file)
        spool_clear(&scratch->copy.spool);
    scratch->copy.spool.size = scratch->end = 0;
    scratch->borrowed = NULL;
}

static inline void value_write(struct window *scratch, const void *bytes, size_t count) {
    spool_append(&scratch->copy.spool, bytes, count);
}

void value_copy(struct window *scratch, struct window *text, uint64_t start, uint64_t end);

/* Ends the writing. The value lasts until the window's next value_begin. */
struct value value_end(struct window *scratch);

/* The byte at an offset. */
static inline uint8_t value_byte(struct window *text, uint64_t offset) {
    return *window_slice(text, offset, offset + 1).at;
}

/* What a hex digit stands for, or -1. */
static inline int hex_digit(int byte) {
    if (byte >= '0' && byte <= '9')
        return byte - '0';
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'f' ? (byte | 0x20) - 'a' + 10 : -1;
}

#endif
