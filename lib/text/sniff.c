#include "text/sniff.h"

#include <string.h>

/* UTF-32LE's mark starts with UTF-16LE's, so it comes first. */
static const struct byte_order_mark marks[] = {{"\xEF\xBB\xBF", "UTF-8", 3},
                                               {"\xFF\xFE\0\0", "UTF-32LE", 4},
                                               {"\0\0\xFE\xFF", "UTF-32BE", 4},
                                               {"\xFF\xFE", "UTF-16LE", 2},
                                               {"\xFE\xFF", "UTF-16BE", 2}};

static bool starts_with(const uint8_t *bytes, size_t count, const char *prefix, size_t length) {
    return count >= length && !memcmp(bytes, prefix, length);
}

const struct byte_order_mark *sniff_mark(const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < LENGTH(marks); i++)
        if (starts_with(bytes, count, marks[i].bytes, marks[i].length))
            return &marks[i];
    return NULL;
}

bool sniff_needs_more(const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < LENGTH(marks); i++)
        if (count < marks[i].length && (!count || !memcmp(bytes, marks[i].bytes, count)))
            return true;
    return false;
}

static const char *packed(const uint8_t *bytes, size_t count) {
    if (starts_with(bytes, count, "\x1F\x8B\x08", 3))
        return "the text looks like gzip data; pipe it through 'gzip -dc'";
    if (starts_with(bytes, count, "\x28\xB5\x2F\xFD", 4))
        return "the text looks like zstd data; pipe it through 'zstd -dc'";
    if (starts_with(bytes, count, "\xFD\x37zXZ", 5))
        return "the text looks like xz data; pipe it through 'xz -dc'";
    if (count >= 10 && starts_with(bytes, count, "BZh", 3) && !memcmp(bytes + 4, "1AY&SY", 6))
        return "the text looks like bzip2 data; pipe it through 'bzip2 -dc'";
    if (starts_with(bytes, count, "\x89reparse", 8))
        return "the text looks like an automaton or a forest; check the order of the operands, or "
               "give a forest to reslpf";
    return NULL;
}

/* Latin text in a wide encoding has zeros at fixed places in every four bytes. */
static const char *unmarked(const uint8_t *bytes, size_t count) {
    size_t zeros[4] = {0};
    const size_t units = count / 4;
    unsigned mostly = 0, rarely = 0;
    for (size_t i = 0; i < 4 * units; i++)
        zeros[i % 4] += !bytes[i];
    for (unsigned i = 0; i < 4; i++) {
        mostly |= (unsigned)(2 * zeros[i] > units) << i;
        rarely |= (unsigned)(16 * zeros[i] <= units) << i;
    }
    switch ((mostly | rarely) == 0xF ? mostly : 0) {
    case 0xA:
        return "the text looks like UTF-16 without a byte-order mark; give --encoding UTF-16LE";
    case 0x5:
        return "the text looks like UTF-16 without a byte-order mark; give --encoding UTF-16BE";
    case 0xE:
        return "the text looks like UTF-32 without a byte-order mark; give --encoding UTF-32LE";
    case 0x7:
        return "the text looks like UTF-32 without a byte-order mark; give --encoding UTF-32BE";
    default:
        return NULL;
    }
}

const char *sniff_misreading(const struct automaton *automaton, const uint8_t *bytes,
                             size_t count) {
    if (automaton->settings.bytes || !count)
        return NULL;
    const char *const cause = packed(bytes, count) ? packed(bytes, count) : unmarked(bytes, count);
    if (!cause && automaton->crlf && memchr(bytes, '\r', count - 1) && !memchr(bytes, '\n', count))
        return "the text's lines seem to end in CR alone, which is no line end here; pipe it "
               "through \"tr '\\r' '\\n'\", or write \\r in the pattern";
    return cause;
}
