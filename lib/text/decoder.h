/* Converts a text to UTF-8, through iconv. */
#ifndef TEXT_DECODER_H
#define TEXT_DECODER_H

#include "base/buffer.h"
#include "base/error.h"
#include "text/encoding.h"

struct decoder;

struct decoder *decoder_open(const struct named_encoding *named, bool keeps_mark,
                             struct reparse_error *error);

/* One that drops a leading byte-order mark. */
struct decoder *decoder_new(const char *encoding, struct reparse_error *error);
void decoder_free(struct decoder *decoder);

/* Appends the UTF-8 form of more bytes. Part of a character waits
 * for the next call; a count of 0 ends the text. */
bool decoder_feed(struct decoder *decoder, const uint8_t *bytes, size_t count, struct buffer *out,
                  struct reparse_error *error);

bool decoder_dropped_mark(const struct decoder *decoder);

#endif
