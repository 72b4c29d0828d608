/* The rare cases of escaping, kept out of the inlined loops. */
#include "print/escape.h"

uint8_t *escape_byte(uint8_t *to, uint8_t byte, enum escape escape) {
    static const uint8_t letters[128] = {['\b'] = 'b', ['\f'] = 'f', ['\n'] = 'n', ['\r'] = 'r',
                                         ['\t'] = 't', ['"'] = '"',  ['\\'] = '\\'};
    static const uint8_t digits[] = "0123456789abcdef";
    *to++ = escape == ESCAPE_CSV ? '"' : '\\';
    if (letters[byte]) {
        *to = letters[byte];
        return to + 1;
    }
    const uint8_t code[] = {'u', '0', '0', digits[byte >> 4], digits[byte & 15]};
    memcpy(to, code, sizeof code);
    return to + sizeof code;
}

struct escaped escape_wide(struct escaped at, const uint8_t *end, const uint8_t **invalid) {
    while (at.from < end && *at.from >= 0x80) {
        const struct character character = utf8_decode(at.from, (size_t)(end - at.from));
        if (character.code == UTF8_INVALID) {
            *invalid = *invalid ? *invalid : at.from;
            return (struct escaped){at.to + utf8_encode(0xFFFD, at.to), at.from + 1};
        }
        memcpy(at.to, at.from, 4);
        at.to += character.length;
        at.from += character.length;
    }
    return at;
}

bool csv_needs_quotes(struct window *text, uint64_t start, uint64_t end) {
    while (start < end) {
        const struct slice slice = window_slice(text, start, end);
        for (size_t at = 0; at < slice.count; at += STRIDE) {
            const stride bytes = stride_load(slice.at + at);
            const size_t plain =
                stride_first((bytes == ',') | (bytes == '"') | (bytes == '\n') | (bytes == '\r'));
            if (plain < MIN(slice.count - at, STRIDE))
                return true;
        }
        start += slice.count;
    }
    return false;
}

struct window window_of_buffer(struct buffer *bytes, struct buffer *out) {
    static const uint8_t padding[TEXT_PADDING];
    const size_t length = bytes->count;
    buffer_add(bytes, padding, sizeof padding);
    out->failed |= bytes->failed;
    return bytes->failed ? window_borrow(padding, 0, 0) : window_borrow(bytes->at, 0, length);
}

struct window window_of_name(struct buffer *copy, const char *name, size_t length,
                             struct buffer *out) {
    buffer_add(copy, name, length);
    return window_of_buffer(copy, out);
}

void put_name(struct buffer *out, const char *name, enum escape escape) {
    struct buffer copy = {0};
    struct window text = window_of_name(&copy, name, strlen(name), out);
    put_text(out, &text, 0, text.end, escape);
    free(copy.at);
}
