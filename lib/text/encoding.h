/* The names of encodings, as users give them. */
#ifndef TEXT_ENCODING_H
#define TEXT_ENCODING_H

#include <stddef.h>

#include "text/form.h"

struct named_encoding {
    char name[ENCODING_NAME_BYTES]; /* without iconv's suffixes */
    bool drops_invalid;             /* one of them was //IGNORE */
    size_t unit;                    /* 2 or 4 bytes in a wide encoding, and else 1 */
    bool lacks_order;               /* it is wide, and the name does not say LE or BE */
};

struct named_encoding encoding_named(const char *given);

/* Completes a name that lacks its byte order. */
void encoding_set_order(struct named_encoding *encoding, bool big_endian);

bool encoding_is_utf8(const char *name);

/* Whether it is one of the ISO 8859 or Windows code pages, in which each byte is a character. */
bool encoding_is_code_page(const char *name);

#endif
