/* Keeps the line and column of a text as it goes by, for messages. */
#ifndef TEXT_PLACE_H
#define TEXT_PLACE_H

#include "base/error.h"
#include "simd/kernels.h"
#include "text/characters.h"

/* How far some text moves: line ends, and characters after the last of them. */
struct distance {
    uint64_t lines, columns;
};

enum { PLACE_RECENT = 96 };

struct place {
    uint64_t offset;
    struct distance distance;
    uint8_t recent[PLACE_RECENT]; /* the last bytes, for quoting */
    size_t recent_length;
};

/* The survey is that of the bytes. */
struct distance distance_of(struct spelling spelling, const uint8_t *bytes, size_t length,
                            struct survey survey);
struct distance distance_add(struct distance first, struct distance second);

void place_advance(struct place *place, const uint8_t *bytes, size_t length,
                   struct distance distance);

/* Adds a place to the error: `offset`, which lies in the bytes that come next, or at their end. */
void place_locate(const struct place *place, struct spelling spelling, const uint8_t *bytes,
                  size_t length, uint64_t offset, struct reparse_error *error);

#endif
