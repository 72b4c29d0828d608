/* Numbers are never converted, only respelled, so they keep any length and precision. */
#include "print/number.h"

#include "print/escape.h"

struct digit_reader {
    struct window *text;
    uint64_t at, end;
    struct slice rest;
};

/* Skips the next byte if it lies in the range. */
static inline bool take(struct digit_reader *reader, uint8_t first, uint8_t last) {
    if (!reader->rest.count) {
        if (reader->at == reader->end)
            return false;
        reader->rest = window_slice(reader->text, reader->at, reader->end);
    }
    if (*reader->rest.at < first || *reader->rest.at > last)
        return false;
    reader->rest.at++;
    reader->rest.count--;
    reader->at++;
    return true;
}

static bool take_digits(struct digit_reader *reader, uint8_t highest) {
    bool any = false;
    while (take(reader, '0', highest))
        any = true;
    return any;
}

/* True for a minus. */
static bool take_sign(struct digit_reader *reader) {
    return !take(reader, '+', '+') && take(reader, '-', '-');
}

bool decimal_read(struct decimal *number, struct window *text, uint64_t start, uint64_t end) {
    struct digit_reader reader = {text, start, end, {NULL, 0}};
    number->negative = take_sign(&reader);
    bool has_digits = take_digits(&reader, '0');
    number->digits = reader.at;
    has_digits |= take_digits(&reader, '9');
    number->point = reader.at;
    if (take(&reader, '.', '.'))
        has_digits |= take_digits(&reader, '9');
    number->exponent = reader.at;
    number->end = end;
    if (take(&reader, 'e', 'e') || take(&reader, 'E', 'E')) {
        take_sign(&reader);
        has_digits &= take_digits(&reader, '9');
    }
    return has_digits && reader.at == end;
}

void decimal_put_json(const struct decimal *number, struct window *text, struct buffer *out) {
    const bool bare_point = number->exponent == number->point + 1;
    if (number->negative)
        buffer_byte(out, '-');
    if (number->digits == number->point)
        buffer_byte(out, '0');
    put_text(out, text, number->digits, bare_point ? number->point : number->exponent, ESCAPE_NONE);
    put_text(out, text, number->exponent, number->end, ESCAPE_NONE);
}
