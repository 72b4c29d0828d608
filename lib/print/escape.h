/* Copies text to the output, 16 bytes at a time, and stops only at bytes that need an escape.
 * It is inlined with a constant `enum escape`, so each format gets a loop of its own. */
#ifndef PRINT_ESCAPE_H
#define PRINT_ESCAPE_H

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "base/buffer.h"
#include "base/utf8.h"
#include "text/window.h"

#define SPECIALIZED static inline __attribute__((always_inline))

enum escape {
    ESCAPE_NONE,
    ESCAPE_TSV,
    ESCAPE_CSV, /* inside double quotes */
    ESCAPE_JSON /* likewise */
};

/* LONGEST_ESCAPE is that of \u0000. */
enum { STRIDE = 16, LONGEST_ESCAPE = 6 };

typedef int8_t stride __attribute__((vector_size(STRIDE)));

SPECIALIZED stride stride_load(const uint8_t *bytes) {
    stride loaded;
    memcpy(&loaded, bytes, sizeof loaded);
    return loaded;
}

/* The index of the first lane that a comparison set, or STRIDE. */
SPECIALIZED size_t stride_first(stride hits) {
#ifdef __SSE2__
    return (size_t)__builtin_ctz((unsigned)_mm_movemask_epi8((__m128i)hits) | 1U << STRIDE);
#else
    uint64_t halves[2];
    memcpy(halves, &hits, sizeof halves);
    const size_t half = !halves[0];
    if (!halves[half])
        return STRIDE;
    const int bit = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? __builtin_ctzll(halves[half])
                                                              : __builtin_clzll(halves[half]);
    return 8 * half + (size_t)bit / 8;
#endif
}

/* Lanes are signed, so JSON's one comparison also stops at every byte outside ASCII. */
SPECIALIZED size_t stride_plain(stride bytes, enum escape escape) {
    if (escape == ESCAPE_TSV)
        return stride_first((bytes == '\t') | (bytes == '\n') | (bytes == '\r') | (bytes == '\\'));
    if (escape == ESCAPE_JSON)
        return stride_first((bytes < ' ') | (bytes == '"') | (bytes == '\\'));
    return escape == ESCAPE_CSV ? stride_first(bytes == '"') : STRIDE;
}

/* Writes the escape of an ASCII byte, and returns its end. */
uint8_t *escape_byte(uint8_t *to, uint8_t byte, enum escape escape);

struct escaped {
    uint8_t *to;
    const uint8_t *from;
};

/* Copies a run of characters outside ASCII. It ends after an invalid byte, which it replaces with
 * U+FFFD and, if it is the first, stores in `invalid`. */
struct escaped escape_wide(struct escaped at, const uint8_t *end, const uint8_t **invalid);

SPECIALIZED size_t room_for(size_t count, enum escape escape) {
    return count * (escape == ESCAPE_NONE ? 1 : LONGEST_ESCAPE) + STRIDE;
}

/* The slice must be padded, and `to` must have room_for it. Returns the copy's end. */
SPECIALIZED uint8_t *copy_slice(uint8_t *to, struct slice slice, enum escape escape,
                                const uint8_t **invalid) {
    const uint8_t *from = slice.at, *const end = slice.at + slice.count;
    for (;;) {
        const stride bytes = stride_load(from);
        const size_t plain = stride_plain(bytes, escape), left = (size_t)(end - from);
        memcpy(to, &bytes, sizeof bytes);
        if (plain >= left)
            return to + left;
        if (__builtin_expect(plain == STRIDE, 1)) {
            from += STRIDE;
            to += STRIDE;
        } else if (escape == ESCAPE_JSON && from[plain] >= 0x80) {
            const struct escaped after =
                escape_wide((struct escaped){to + plain, from + plain}, end, invalid);
            to = after.to;
            from = after.from;
        } else {
            to = escape_byte(to + plain, from[plain], escape);
            from += plain + 1;
        }
    }
}

/* Returns the first byte that JSON could not hold, or NULL. */
SPECIALIZED const uint8_t *put_slice(struct buffer *out, struct slice slice, enum escape escape) {
    uint8_t *const to = buffer_room(out, room_for(slice.count, escape));
    const uint8_t *invalid = NULL;
    if (to)
        out->count = (size_t)(copy_slice(to, slice, escape, &invalid) - out->at);
    return invalid;
}

/* Returns the offset of the first byte that JSON could not hold, or UINT64_MAX. */
SPECIALIZED uint64_t put_text(struct buffer *out, struct window *text, uint64_t start, uint64_t end,
                              enum escape escape) {
    uint64_t first_invalid = UINT64_MAX;
    while (start < end) {
        const struct slice slice = window_slice(text, start, end);
        const uint8_t *const invalid = put_slice(out, slice, escape);
        if (invalid && first_invalid == UINT64_MAX)
            first_invalid = start + (uint64_t)(invalid - slice.at);
        start += slice.count;
    }
    return first_invalid;
}

/* Whether the text has a comma, a double quote or a line end. */
bool csv_needs_quotes(struct window *text, uint64_t start, uint64_t end);

/* Pads a buffer and makes a window of it, so that it can be printed like any text. If the buffer
 * has failed, `out` fails too and the window is empty. */
struct window window_of_buffer(struct buffer *bytes, struct buffer *out);

/* Likewise for a copy of a name, which the caller frees. */
struct window window_of_name(struct buffer *copy, const char *name, size_t length,
                             struct buffer *out);

void put_name(struct buffer *out, const char *name, enum escape escape);

#endif
