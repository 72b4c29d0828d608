/* All of a source's text, as it is after decoding, in a place where it can be read many times. */
#ifndef REPAIR_KEPT_TEXT_H
#define REPAIR_KEPT_TEXT_H

#include "text/source.h"

struct kept_text {
    struct origin origin; /* a part, with the offsets that the source gave */
    struct buffer memory;
    int temporary; /* a file's descriptor, or -1 */
};

/* A long file stays where it is. Any other text is read to its end, into memory or a temporary
 * file. The caller frees the kept text whether or not this fails. */
bool keep_text(struct kept_text *kept, struct source *source, struct reparse_error *error);
void kept_text_free(struct kept_text *kept);

#endif
