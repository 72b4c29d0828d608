#include "query/number.h"

/* Changing the base takes quadratic time, so it has a limit. A limb holds nine decimal digits, and
 * so more than seven hex digits. */
enum { HEX_DIGIT_LIMIT = 1024, LIMB_DIGITS = 9, LIMB_BASE = 1000000000 };

static bool take_digits(struct value_reader *reader, uint8_t highest) {
    bool any = false;
    while (value_take(reader, '0', highest))
        any = true;
    return any;
}

/* True for a minus. */
static bool take_sign(struct value_reader *reader) {
    return !value_take(reader, '+', '+') && value_take(reader, '-', '-');
}

static bool take_letter(struct value_reader *reader, uint8_t small) {
    const uint8_t capital = (uint8_t)(small - 'a' + 'A');
    return value_take(reader, small, small) || value_take(reader, capital, capital);
}

bool decimal_read(struct decimal *number, struct value value) {
    struct value_reader reader = value_reader(value);
    number->text = value.text;
    number->negative = take_sign(&reader);
    bool has_digits = take_digits(&reader, '0');
    number->digits = reader.at;
    has_digits |= take_digits(&reader, '9');
    number->point = reader.at;
    if (value_take(&reader, '.', '.'))
        has_digits |= take_digits(&reader, '9');
    number->exponent = reader.at;
    number->end = value.end;
    if (take_letter(&reader, 'e')) {
        take_sign(&reader);
        has_digits &= take_digits(&reader, '9');
    }
    return has_digits && reader.at == value.end;
}

int64_t decimal_exponent(const struct decimal *number) {
    struct value_reader reader = {number->text, number->exponent, number->end, {NULL, 0}};
    int64_t exponent = 0;
    take_letter(&reader, 'e');
    const bool negative = take_sign(&reader);
    for (int byte; (byte = value_peek(&reader)) >= '0'; value_skip(&reader, 1))
        exponent = MIN(10 * exponent + (byte - '0'), EXPONENT_LIMIT);
    return negative ? -exponent : exponent;
}

/* A number as sign * 0.DIGITS * 10^scale, where the first digit is not 0. */
struct significand {
    int sign;
    int64_t scale;
    struct value_reader digits;
};

static struct significand significand_of(const struct decimal *number) {
    struct significand it = {number->negative ? -1 : 1,
                             decimal_exponent(number) + (int64_t)(number->point - number->digits),
                             {number->text, number->digits, number->exponent, {NULL, 0}}};
    if (value_take(&it.digits, '.', '.'))
        while (value_take(&it.digits, '0', '0'))
            it.scale--;
    if (it.digits.at == it.digits.end)
        it.sign = 0;
    return it;
}

/* Past the last digit come zeros. */
static int next_digit(struct value_reader *digits) {
    value_take(digits, '.', '.');
    const int byte = value_peek(digits);
    if (byte < 0)
        return '0';
    value_skip(digits, 1);
    return byte;
}

int decimal_compare(const struct decimal *a, const struct decimal *b) {
    struct significand left = significand_of(a), right = significand_of(b);
    if (left.sign != right.sign || !left.sign)
        return left.sign - right.sign;
    if (left.scale != right.scale)
        return left.scale > right.scale ? left.sign : -left.sign;
    int order = 0;
    while (!order && (left.digits.at < a->exponent || right.digits.at < b->exponent))
        order = next_digit(&left.digits) - next_digit(&right.digits);
    return order * left.sign;
}

/* Most numbers are a few digits, which need no new spelling. */
static bool is_plain_integer(struct value value) {
    const struct slice slice = window_slice(value.text, value.start, value.end);
    size_t digits = 0;
    while (digits < slice.count && (uint8_t)(slice.at[digits] - '0') <= 9)
        digits++;
    return digits && digits == value.end - value.start && (digits == 1 || *slice.at != '0');
}

bool number_from_decimal(struct value *value, struct window *scratch) {
    struct decimal number;
    if (is_plain_integer(*value))
        return value->is_number = true;
    if (!decimal_read(&number, *value))
        return false;
    const bool bare_point = number.exponent == number.point + 1;
    value_begin(scratch);
    value_write(scratch, "-", number.negative);
    value_write(scratch, "0", number.digits == number.point);
    value_copy(scratch, number.text, number.digits, bare_point ? number.point : number.exponent);
    value_copy(scratch, number.text, number.exponent, number.end);
    *value = value_end(scratch);
    return value->is_number = true;
}

/* The least significant limb comes first. */
struct natural {
    size_t count;
    uint32_t limbs[HEX_DIGIT_LIMIT / 7 + 1];
};

static void append_hex_digit(struct natural *natural, uint64_t carry) {
    for (size_t i = 0; i < natural->count; i++) {
        carry += (uint64_t)natural->limbs[i] * 16;
        natural->limbs[i] = (uint32_t)(carry % LIMB_BASE);
        carry /= LIMB_BASE;
    }
    if (carry || !natural->count)
        natural->limbs[natural->count++] = (uint32_t)carry;
}

static void write_natural(struct window *scratch, const struct natural *natural) {
    for (size_t i = natural->count; i-- > 0;) {
        char digits[LIMB_DIGITS];
        size_t at = sizeof digits;
        uint32_t limb = natural->limbs[i];
        do {
            digits[--at] = (char)('0' + limb % 10);
            limb /= 10;
        } while (i + 1 < natural->count ? at : limb);
        value_write(scratch, digits + at, sizeof digits - at);
    }
}

bool number_from_hex(struct value *value, struct window *scratch) {
    struct value_reader reader = value_reader(*value);
    struct natural natural;
    natural.count = 0;
    const bool negative = take_sign(&reader);
    if (value_take(&reader, '0', '0') && !take_letter(&reader, 'x'))
        append_hex_digit(&natural, 0);
    if (reader.end - reader.at > HEX_DIGIT_LIMIT)
        return false;
    for (int digit; (digit = hex_digit(value_peek(&reader))) >= 0; value_skip(&reader, 1))
        append_hex_digit(&natural, (uint64_t)digit);
    if (!natural.count || reader.at < reader.end)
        return false;
    value_begin(scratch);
    value_write(scratch, "-", negative);
    write_natural(scratch, &natural);
    *value = value_end(scratch);
    return value->is_number = true;
}
