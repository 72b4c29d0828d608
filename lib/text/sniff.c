#include "text/sniff.h"

#include <string.h>

#include "text/packing.h"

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
    if (!count || !memchr(bytes, 0, count))
        return NULL;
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

static bool is_telling(uint32_t unit) {
    return unit == 0xFEFF || unit == ' ' || unit == '\n' || unit == '\r';
}

/* The first mark, space or line end decides, so that a live text need not be waited for. In the
 * wrong order these are characters that no text has. Failing that, high bytes are more often 0. */
struct byte_order sniff_order(const uint8_t *bytes, size_t count, size_t unit) {
    size_t first_zeros = 0, last_zeros = 0;
    for (const uint8_t *at = bytes; count >= unit; at += unit, count -= unit) {
        uint32_t little = 0, big = 0;
        for (size_t i = 0; i < unit; i++) {
            little |= (uint32_t)at[i] << 8 * i;
            big = big << 8 | at[i];
        }
        if (is_telling(little) || is_telling(big))
            return (struct byte_order){is_telling(big), true, true};
        first_zeros += !at[0];
        last_zeros += !at[unit - 1];
    }
    return (struct byte_order){first_zeros > last_zeros, first_zeros != last_zeros, false};
}

const char *sniff_misreading(const struct named_encoding *named, const uint8_t *bytes,
                             size_t count) {
    const struct packing *const packing = packing_of(bytes, count);
    if (packing)
        return packing->advice;
    const struct width *const width = width_of(bytes, count);
    if (!width || named->unit == 1)
        return width ? width->advice : NULL;
    const bool big = strcasestr(named->name, "BE") || strcasestr(named->name, "BIG");
    const struct byte_order order = sniff_order(bytes, count, named->unit);
    const bool fits =
        named->unit == encoding_named(width->encoding).unit && big == order.big_endian;
    return fits ? NULL : width->advice;
}

const char *sniff_line_ends(const uint8_t *bytes, size_t count) {
    if (!count || memchr(bytes, '\n', count) || !memchr(bytes, '\r', count - 1))
        return NULL;
    return "the text's lines seem to end in CR alone, which is no line end here; pipe it "
           "through \"tr '\\r' '\\n'\", or write \\r in the pattern";
}
