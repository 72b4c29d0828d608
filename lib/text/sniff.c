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

#define PACKING(magic, tool)                                                                       \
    {                                                                                              \
        magic, sizeof(magic) - 1, tool,                                                            \
            "the text looks like " tool " data; pipe it through '" tool " -dc'"                    \
    }

static const struct packing {
    const char *magic;
    size_t length;
    const char *tool, *advice;
} packings[] = {
    PACKING("\x1F\x8B", "gzip"),
    PACKING("\x28\xB5\x2F\xFD", "zstd"),
    PACKING("\xFD\x37zXZ", "xz"),
    PACKING("BZh91AY&SY", "bzip2"),
    {MAGIC, MAGIC_BYTES, NULL,
     "the text looks like an automaton or a forest; check the order of the operands, or "
     "give a forest to reslpf"}};

static const struct packing *packing_of(const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < LENGTH(packings); i++)
        if (starts_with(bytes, count, packings[i].magic, packings[i].length))
            return &packings[i];
    return NULL;
}

const char *sniff_unpacker(const uint8_t *bytes, size_t count) {
    const struct packing *const packing = packing_of(bytes, count);
    return packing ? packing->tool : NULL;
}

#define WIDTH(zeros, family, order)                                                                \
    {                                                                                              \
        zeros, family order,                                                                       \
            "the text looks like " family                                                          \
            " without a byte-order mark; give --encoding " family order                            \
    }

/* Latin text in a wide encoding has zeros at fixed places in every four bytes. */
static const struct width {
    unsigned zeros;
    const char *encoding, *advice;
} widths[] = {WIDTH(0xA, "UTF-16", "LE"), WIDTH(0x5, "UTF-16", "BE"), WIDTH(0xE, "UTF-32", "LE"),
              WIDTH(0x7, "UTF-32", "BE")};

static const struct width *width_of(const uint8_t *bytes, size_t count) {
    size_t zeros[4] = {0};
    const size_t units = count / 4;
    unsigned mostly = 0, rarely = 0;
    for (size_t i = 0; i < 4 * units; i++)
        zeros[i % 4] += !bytes[i];
    for (unsigned i = 0; i < 4; i++) {
        mostly |= (unsigned)(2 * zeros[i] > units) << i;
        rarely |= (unsigned)(16 * zeros[i] <= units) << i;
    }
    for (size_t i = 0; i < LENGTH(widths); i++)
        if (mostly == widths[i].zeros && (mostly | rarely) == 0xF)
            return &widths[i];
    return NULL;
}

const char *sniff_unmarked(const uint8_t *bytes, size_t count) {
    const struct width *const width = width_of(bytes, count);
    return width ? width->encoding : NULL;
}

const char *sniff_misreading(const struct automaton *automaton, const uint8_t *bytes,
                             size_t count) {
    if (automaton->settings.bytes || !count)
        return NULL;
    const struct packing *const packing = packing_of(bytes, count);
    const struct width *const width = width_of(bytes, count);
    const char *const cause = packing ? packing->advice : width ? width->advice : NULL;
    if (!cause && automaton->crlf && memchr(bytes, '\r', count - 1) && !memchr(bytes, '\n', count))
        return "the text's lines seem to end in CR alone, which is no line end here; pipe it "
               "through \"tr '\\r' '\\n'\", or write \\r in the pattern";
    return cause;
}
