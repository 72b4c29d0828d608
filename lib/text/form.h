/* What a text was like before it became the UTF-8 that the parser sees. */
#ifndef TEXT_FORM_H
#define TEXT_FORM_H

#include <stdbool.h>
#include <stdint.h>

enum { ENCODING_NAME_BYTES = 64 };

struct text_form {
    /* As iconv names it, with the byte order spelled out; "" if the text was not converted. */
    char encoding[ENCODING_NAME_BYTES];
    bool marked; /* it began with a byte-order mark that the parser does not see */

    /* These are set when the last chunk is handed out. */
    uint64_t end; /* the offset after the last byte */
    bool resumes; /* the input is only idle, and another section of it follows; see source.h */
};

#endif
