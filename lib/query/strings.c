#include "query/strings.h"

#include "base/utf8.h"

/* Unicode's White_Space. */
static bool is_space(uint32_t code) {
    if (code < 0x80)
        return code == ' ' || (code >= '\t' && code <= '\r');
    return code == 0x85 || code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200A) ||
           code == 0x2028 || code == 0x2029 || code == 0x202F || code == 0x205F || code == 0x3000;
}

/* The length of the white space character that the bytes start with, or 0. */
static size_t space_at(struct window *text, uint64_t start, uint64_t end) {
    const struct slice slice = window_slice(text, start, end);
    const struct character first = utf8_decode(slice.at, slice.count);
    return is_space(first.code) ? first.length : 0;
}

static size_t space_before(const struct value *value, size_t longest) {
    if (value_byte(value->text, value->end - 1) < 0x80)
        longest = 1;
    for (size_t length = 1; length <= MIN(longest, value->end - value->start); length++)
        if (space_at(value->text, value->end - length, value->end) == length)
            return length;
    return 0;
}

void string_trim(struct value *value, bool bytes) {
    const size_t longest = bytes ? 1 : 3;
    for (size_t length = 1; length && value->start < value->end; value->start += length)
        length = space_at(value->text, value->start, MIN(value->start + longest, value->end));
    for (size_t length = 1; length && value->start < value->end; value->end -= length)
        length = space_before(value, longest);
}

/* Moves the reader to the next such byte, and copies what it passes unless `scratch` is NULL. False
 * if it came to the end instead. */
static bool advance_to(struct value_reader *reader, uint8_t byte, struct window *scratch) {
    for (struct slice ready; (ready = value_ready(reader)).count;) {
        const uint8_t *const found = memchr(ready.at, byte, ready.count);
        const size_t count = found ? (size_t)(found - ready.at) : ready.count;
        if (scratch)
            value_write(scratch, ready.at, count);
        value_skip(reader, count);
        if (found)
            return true;
    }
    return false;
}

static bool contains(struct value value, uint8_t byte) {
    struct value_reader reader = value_reader(value);
    return advance_to(&reader, byte, NULL);
}

/* Returns the quote whose doubling is to be undone. */
static uint8_t strip_quotes(struct value *value, const struct quoting *quoting) {
    if (quoting->enclosing)
        return (uint8_t)quoting->enclosing;
    const uint8_t first = value->end - value->start > 1 ? value_byte(value->text, value->start) : 0;
    if (!first || !strchr(quoting->marks, first) ||
        value_byte(value->text, value->end - 1) != first)
        return '"';
    value->start++;
    value->end--;
    return first;
}

void string_unquote(struct value *value, const struct quoting *quoting, struct window *scratch) {
    const uint8_t quote = strip_quotes(value, quoting);
    if (!contains(*value, quote))
        return;
    struct value_reader reader = value_reader(*value);
    value_begin(scratch);
    while (advance_to(&reader, quote, scratch)) {
        value_write(scratch, &quote, 1);
        value_skip(&reader, 1);
        value_take(&reader, quote, quote);
    }
    *value = value_end(scratch);
}

/* Reads from `least` to `most` digits of the base. NONE if there are too few. */
static uint32_t take_code(struct value_reader *reader, int base, int least, int most) {
    uint32_t code = 0;
    int count = 0;
    for (int digit; count < most && (digit = hex_digit(value_peek(reader))) >= 0 && digit < base;
         count++, value_skip(reader, 1))
        code = code * (uint32_t)base + (uint32_t)digit;
    return count < least ? NONE : code;
}

/* JSON writes a character past U+FFFF as two surrogates. */
static bool unescape_character(struct value_reader *reader, int digits, struct window *scratch) {
    uint32_t code = take_code(reader, 16, digits, digits);
    if (code >> 10 == 0xD800 >> 10 && value_take(reader, '\\', '\\') &&
        value_take(reader, 'u', 'u')) {
        const uint32_t low = take_code(reader, 16, 4, 4);
        code = low >> 10 == 0xDC00 >> 10 ? 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF) : NONE;
    }
    if (code >= UTF8_INVALID || code >> 11 == 0xD800 >> 11)
        return false;
    uint8_t bytes[4];
    value_write(scratch, bytes, utf8_encode(code, bytes));
    return true;
}

/* The reader is past the backslash. */
static bool unescape_one(struct value_reader *reader, struct window *scratch) {
    static const uint8_t meanings[128] = {
        ['a'] = '\a', ['b'] = '\b', ['f'] = '\f', ['n'] = '\n',  ['r'] = '\r',  ['t'] = '\t',
        ['v'] = '\v', ['"'] = '"',  ['/'] = '/',  ['\''] = '\'', ['\\'] = '\\', ['?'] = '?'};
    const int letter = value_peek(reader);
    uint32_t code;
    if (value_take(reader, 'u', 'u') || value_take(reader, 'U', 'U'))
        return unescape_character(reader, letter == 'u' ? 4 : 8, scratch);
    if (letter > 0 && letter < (int)sizeof meanings && meanings[letter]) {
        code = meanings[letter];
        value_skip(reader, 1);
    } else {
        code =
            value_take(reader, 'x', 'x') ? take_code(reader, 16, 1, 2) : take_code(reader, 8, 1, 3);
    }
    const uint8_t byte = (uint8_t)code;
    value_write(scratch, &byte, 1);
    return code <= UINT8_MAX;
}

bool string_unescape(struct value *value, struct window *scratch) {
    if (!contains(*value, '\\'))
        return true;
    struct value_reader reader = value_reader(*value);
    value_begin(scratch);
    while (advance_to(&reader, '\\', scratch)) {
        value_skip(&reader, 1);
        if (!unescape_one(&reader, scratch))
            return false;
    }
    *value = value_end(scratch);
    return true;
}
