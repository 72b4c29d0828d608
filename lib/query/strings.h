/* The conversions that make one text of another. */
#ifndef QUERY_STRINGS_H
#define QUERY_STRINGS_H

#include "query/value.h"

/* What the pattern says about a group's quotes. */
struct quoting {
    char marks[4];  /* the characters that count as quotes, as a string */
    char enclosing; /* the quote that the pattern puts on both sides of the group, or 0 */
};

/* Under `bytes` only ASCII has white space. */
void string_trim(struct value *value, bool bytes);
void string_unquote(struct value *value, const struct quoting *quoting, struct window *scratch);

/* False if the value has an escape that neither JSON nor C knows. It is then left alone. */
bool string_unescape(struct value *value, struct window *scratch);

#endif
