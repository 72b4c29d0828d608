#include "base/utf8.h"

size_t utf8_encode(uint32_t code, uint8_t bytes[4]) {
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        bytes[i] = (uint8_t)(0x80 | (code & 0x3F));
    bytes[0] = (uint8_t)(leads[length] | code);
    return length;
}

size_t utf8_count(const uint8_t *bytes, size_t length) {
    size_t count = 0;
    for (size_t at = 0; at < length; count++)
        at += utf8_decode(bytes + at, length - at).length;
    return count;
}

size_t utf8_whole(const uint8_t *bytes, size_t length) {
    for (size_t back = 1; back <= 3 && back <= length; back++) {
        const uint8_t lead = bytes[length - back];
        if (utf8_is_continuation(lead))
            continue;
        const size_t needed = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC2 ? 2 : 1;
        return needed > back ? length - back : length;
    }
    return length;
}
