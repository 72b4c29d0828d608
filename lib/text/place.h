/* Keeps the line and column of a text as it goes by, for messages. */
#ifndef TEXT_PLACE_H
#define TEXT_PLACE_H

#include "base/error.h"
#include "base/kernels.h"
#include "text/characters.h"

/* How far some text moves: line ends, and characters after the last of them. */
struct distance {
    uint64_t lines, columns;
};

enum { PLACE_RECENT = 96 };

/* The last character is kept apart, since whether it belongs may depend on what comes next. */
struct place {
    uint64_t offset;
    struct distance distance; /* from the start of the text to that character */
    uint8_t recent[PLACE_RECENT];
    size_t recent_length, last_length;
};

/* A chunk's distance, which threads can work out in any order. */
struct stride {
    struct distance distance;
    size_t last_length;
};

struct distance distance_of(struct spelling spelling, const uint8_t *bytes, size_t length);
struct distance distance_add(struct distance first, struct distance second);

struct stride stride_of(struct spelling spelling, const uint8_t *bytes, size_t length,
                        struct survey survey);
void place_advance(struct place *place, const uint8_t *bytes, size_t length, struct stride stride);

/* The distance of all that has gone by. */
struct distance place_distance(const struct place *place);

/* Adds a place to the error: `offset`, which lies in the last character or in the bytes after. */
void place_locate(const struct place *place, struct spelling spelling, const uint8_t *bytes,
                  size_t length, uint64_t offset, struct reparse_error *error);

#endif
