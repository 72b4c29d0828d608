#include "text/place.h"

#include <string.h>

static uint64_t last_line_width(struct spelling spelling, const uint8_t *bytes, size_t length) {
    size_t start = length;
    while (start && bytes[start - 1] != '\n')
        start--;
    return spelling.utf8 ? utf8_count(bytes + start, length - start) : length - start;
}

struct distance distance_of(struct spelling spelling, const uint8_t *bytes, size_t length) {
    struct distance distance = {0, last_line_width(spelling, bytes, length)};
    for (size_t i = 0; i < length; i++)
        distance.lines += bytes[i] == '\n';
    return distance;
}

struct distance distance_add(struct distance first, struct distance second) {
    return (struct distance){first.lines + second.lines,
                             second.columns + (second.lines ? 0 : first.columns)};
}

struct stride stride_of(struct spelling spelling, const uint8_t *bytes, size_t length,
                        struct survey survey) {
    if (!length)
        return (struct stride){0};
    const size_t last = character_start(spelling, bytes, length, length - 1);
    const uint64_t lines = survey.newlines - (bytes[length - 1] == '\n');
    const uint64_t columns = lines || survey.high ? last_line_width(spelling, bytes, last) : last;
    return (struct stride){{lines, columns}, length - last};
}

struct distance place_distance(const struct place *place) {
    const bool line_end = place->last_length && place->recent[place->recent_length - 1] == '\n';
    return distance_add(place->distance,
                        (struct distance){line_end, place->last_length && !line_end});
}

void place_advance(struct place *place, const uint8_t *bytes, size_t length, struct stride stride) {
    if (!length)
        return;
    place->distance = distance_add(place_distance(place), stride.distance);
    place->last_length = stride.last_length;
    place->offset += length;
    const size_t fresh = MIN(length, PLACE_RECENT);
    const size_t kept = MIN(place->recent_length, PLACE_RECENT - fresh);
    memmove(place->recent, place->recent + place->recent_length - kept, kept);
    memcpy(place->recent + kept, bytes + length - fresh, fresh);
    place->recent_length = kept + fresh;
}

void place_locate(const struct place *place, struct spelling spelling, const uint8_t *bytes,
                  size_t length, uint64_t offset, struct reparse_error *error) {
    struct place there = *place;
    const size_t passed = offset > place->offset ? (size_t)(offset - place->offset) : 0;
    place_advance(&there, bytes, passed, (struct stride){distance_of(spelling, bytes, passed), 0});
    const bool in_last = offset < place->offset;
    const struct distance distance = in_last ? there.distance : place_distance(&there);
    uint8_t around[2 * PLACE_RECENT];
    const size_t after = MIN(length - passed, PLACE_RECENT);
    memcpy(around, there.recent, there.recent_length);
    memcpy(around + there.recent_length, bytes + passed, after);
    error_locate(error, around, there.recent_length + after,
                 there.recent_length - (in_last ? there.last_length : 0));
    error->offset = offset;
    error->line = distance.lines + 1;
    error->column = distance.columns + 1;
}
