/* UTF-8 as the programs read it: a byte that is not part of a valid sequence is one character. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The code of every invalid byte. It lies just past Unicode, so negated classes take it in. */
enum { UTF8_INVALID = 0x110000 };

struct character {
    uint32_t code, length;
};

static inline bool utf8_is_continuation(uint8_t byte) {
    return (byte & 0xC0) == 0x80;
}

/* The first character of `length` > 0 bytes. */
static inline struct character utf8_decode(const uint8_t *bytes, size_t length) {
    const uint32_t lead = bytes[0];
    const struct character invalid = {UTF8_INVALID, 1};
    if (lead < 0x80)
        return (struct character){lead, 1};
    if (lead < 0xC2 || length < 2 || !utf8_is_continuation(bytes[1]))
        return invalid;
    uint32_t code = (lead & 0x1F) << 6 | (bytes[1] & 0x3FU);
    if (lead < 0xE0)
        return (struct character){code, 2};
    if (length < 3 || !utf8_is_continuation(bytes[2]))
        return invalid;
    code = (code & 0x3FF) << 6 | (bytes[2] & 0x3FU);
    if (lead < 0xF0)
        return code < 0x800 || code >> 11 == 0x1B ? invalid : (struct character){code, 3};
    if (lead > 0xF4 || length < 4 || !utf8_is_continuation(bytes[3]))
        return invalid;
    code = (code & 0x7FFF) << 6 | (bytes[3] & 0x3FU);
    return code < 0x10000 || code > 0x10FFFF ? invalid : (struct character){code, 4};
}

/* Writes a code point and returns how many bytes that took. */
size_t utf8_encode(uint32_t code, uint8_t bytes[4]);

size_t utf8_count(const uint8_t *bytes, size_t length);

/* The length less any last character that more bytes could still complete. */
size_t utf8_whole(const uint8_t *bytes, size_t length);

#endif
