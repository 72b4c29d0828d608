/* The way out for an answer's bytes. */
#ifndef ANSWER_OUTPUT_H
#define ANSWER_OUTPUT_H

#include "base/buffer.h"
#include "base/error.h"

struct destination {
    bool (*write)(void *self, const uint8_t *bytes, size_t count, struct reparse_error *error);
    void *self;
};

struct output {
    struct destination destination; /* with no `write`, all is dropped */
    const char *prefix;             /* if set, it and a colon start every line */
    bool holding;                   /* bytes wait in `held`, while that is small */
    bool muted;                     /* bytes are dropped for now */
    bool mid_line;
    struct buffer held, prefixed;
    struct encoder *encoder; /* NULL leaves the bytes in UTF-8 */
};

/* Empties the buffer, or reports its failure. */
bool output_send(struct output *output, struct buffer *buffer, struct reparse_error *error);

/* Ends the holding. */
bool output_release(struct output *output, struct reparse_error *error);

/* From now on the bytes go out in an encoding that iconv knows by this name. */
bool output_encode(struct output *output, const char *encoding, struct reparse_error *error);

/* Releases, and writes what the encoding needs at the end of a text. */
bool output_end(struct output *output, struct reparse_error *error);

/* Forgets the encoding, what is held, and any failure. */
void output_restart(struct output *output);
void output_free(struct output *output);

#endif
