/* The way out for an answer's bytes. */
#ifndef ANSWER_OUTLET_H
#define ANSWER_OUTLET_H

#include "base/buffer.h"
#include "base/error.h"

struct destination {
    bool (*write)(void *self, const uint8_t *bytes, size_t count, struct reparse_error *error);
    void *self;
};

struct outlet {
    struct destination destination; /* with no `write`, all is dropped */
    const char *prefix;             /* if set, it and a colon start every line */
    bool holding;                   /* bytes wait in `held`, while that is small */
    bool muted;                     /* bytes are dropped for now */
    bool mid_line;
    struct buffer held, prefixed;
};

/* Empties the buffer, or reports its failure. */
bool outlet_send(struct outlet *outlet, struct buffer *buffer, struct reparse_error *error);

/* Ends the holding. */
bool outlet_release(struct outlet *outlet, struct reparse_error *error);
void outlet_free(struct outlet *outlet);

#endif
