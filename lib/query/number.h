/* Numbers as texts write them: +5, 007, .5, 5. and 1e-3 are all decimal numbers. They are never
 * rounded, so they keep any length and precision. */
#ifndef QUERY_NUMBER_H
#define QUERY_NUMBER_H

#include "query/value.h"

/* Offsets in the text. The digits before the point are [digits, point), without leading zeros, and
 * the point with its digits is [point, exponent). */
struct decimal {
    struct window *text;
    bool negative;
    uint64_t digits, point, exponent, end;
};

/* False unless the entire value is one number. */
bool decimal_read(struct decimal *number, struct value value);

/* Exponents are told apart up to here, and one of two compared numbers must stay within a tenth. */
#define EXPONENT_LIMIT INT64_C(100000000000000000)

int64_t decimal_exponent(const struct decimal *number);

/* Negative, zero or positive. The two must lie in different windows. */
int decimal_compare(const struct decimal *a, const struct decimal *b);

/* Each leaves the value in the one spelling that JSON allows, perhaps in `scratch`. If it is no
 * number of that base, they are false and leave it alone. */
bool number_from_decimal(struct value *value, struct window *scratch);
bool number_from_hex(struct value *value, struct window *scratch);

#endif
