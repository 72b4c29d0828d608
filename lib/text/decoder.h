/* Converts a text to UTF-8, through iconv. */
#ifndef TEXT_DECODER_H
#define TEXT_DECODER_H

#include "base/buffer.h"
#include "base/error.h"

struct decoder;

struct decoder *decoder_new(const char *encoding, struct reparse_error *error);
void decoder_free(struct decoder *decoder);

/* Appends the UTF-8 form of more bytes, less a leading byte-order mark. Part of a character waits
 * for the next call; a count of 0 ends the text. */
bool decoder_feed(struct decoder *decoder, const uint8_t *bytes, size_t count, struct buffer *out,
                  struct reparse_error *error);

bool encoding_is_utf8(const char *encoding);

#endif
