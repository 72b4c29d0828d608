/* Private to the source: how bytes get from its origin into `ahead`, or into a chunk. */
#ifndef TEXT_READING_H
#define TEXT_READING_H

#include "text/source.h"

/* Finds out whether the origin can be read again, and if so where the text lies. */
void reading_start(struct source *source);

/* Reads once, and adds the number of bytes to `*length`. */
bool read_raw(struct source *source, uint8_t *to, size_t count, size_t *length,
              struct reparse_error *error);

/* Appends the UTF-8 form of the bytes to `ahead`. A count of 0 ends the text. */
bool reading_convert(struct source *source, const uint8_t *raw, size_t count,
                     struct reparse_error *error);

/* Reads once, and converts into `ahead`, which has been used up. */
bool read_converted(struct source *source, struct reparse_error *error);

#endif
