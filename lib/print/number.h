/* Decimal numbers as texts write them: +5, 007, .5, 5. and 1e-3 are all numbers. */
#ifndef PRINT_NUMBER_H
#define PRINT_NUMBER_H

#include "base/buffer.h"
#include "text/window.h"

/* Offsets in the text. The digits before the point are [digits, point), without leading zeros, and
 * the point with its digits is [point, exponent). */
struct decimal {
    bool negative;
    uint64_t digits, point, exponent, end;
};

/* False unless all of [start, end) is one number. */
bool decimal_read(struct decimal *number, struct window *text, uint64_t start, uint64_t end);

/* Writes the same value, digit for digit, in the one spelling that JSON allows. */
void decimal_put_json(const struct decimal *number, struct window *text, struct buffer *out);

#endif
