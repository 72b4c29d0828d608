#include "text/place.h"

#include <string.h>

struct distance distance_of(struct spelling spelling, const uint8_t *bytes, size_t length,
                            struct survey survey) {
    size_t start = survey.newlines ? length : 0;
    while (start && bytes[start - 1] != '\n')
        start--;
    const bool wide = spelling.utf8 && survey.high;
    return (struct distance){survey.newlines,
                             wide ? utf8_count(bytes + start, length - start) : length - start};
}

struct distance distance_add(struct distance first, struct distance second) {
    return (struct distance){first.lines + second.lines,
                             second.columns + (second.lines ? 0 : first.columns)};
}

void place_advance(struct place *place, const uint8_t *bytes, size_t length,
                   struct distance distance) {
    const size_t fresh = MIN(length, PLACE_RECENT);
    const size_t kept = MIN(place->recent_length, PLACE_RECENT - fresh);
    memmove(place->recent, place->recent + place->recent_length - kept, kept);
    memcpy(place->recent + kept, bytes + length - fresh, fresh);
    place->recent_length = kept + fresh;
    place->distance = distance_add(place->distance, distance);
    place->offset += length;
}

void place_locate(const struct place *place, struct spelling spelling, const uint8_t *bytes,
                  size_t length, uint64_t offset, struct reparse_error *error) {
    struct place there = *place;
    const size_t passed = (size_t)(offset - place->offset);
    place_advance(&there, bytes, passed,
                  distance_of(spelling, bytes, passed, portable_kernels.survey(bytes, passed)));
    uint8_t around[2 * PLACE_RECENT];
    const size_t after = MIN(length - passed, PLACE_RECENT);
    memcpy(around, there.recent, there.recent_length);
    memcpy(around + there.recent_length, bytes + passed, after);
    error_locate(error, around, there.recent_length + after, there.recent_length);
    error->offset = offset;
    error->line = there.distance.lines + 1;
    error->column = there.distance.columns + 1;
}
