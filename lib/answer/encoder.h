/* Converts a rewritten text from UTF-8 back to the encoding that it came in, through iconv. */
#ifndef ANSWER_ENCODER_H
#define ANSWER_ENCODER_H

#include "answer/output.h"

struct encoder *encoder_new(const char *encoding, struct reparse_error *error);
void encoder_free(struct encoder *encoder);

/* The bytes must be whole characters. NULL for them ends the text. */
bool encoder_write(struct encoder *encoder, const uint8_t *bytes, size_t count,
                   struct destination destination, struct reparse_error *error);

#endif
