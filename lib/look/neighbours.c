/* The characters on either side of a position. */
#include "look/capturer.h"

enum { LONGEST = 4 }; /* character, in bytes */

static struct character supplied_at(const struct surroundings *surroundings, uint64_t position) {
    const uint64_t left = surroundings->end + surroundings->supplied - position;
    return (struct character){left == 2 ? '\r' : '\n', left > 0};
}

struct character character_after(struct capturer *capturer, uint64_t position) {
    const struct surroundings *const surroundings = &capturer->surroundings;
    if (position >= surroundings->end) {
        capturer_check(capturer, surroundings->complete, TROUBLE_WAITS);
        return supplied_at(surroundings, position);
    }
    uint8_t bytes[LONGEST];
    const size_t count = (size_t)MIN(LONGEST, surroundings->end - position);
    window_read(surroundings->text, position, bytes, count);
    return character_at(spelling_of(&capturer->graph), bytes, count);
}

struct character character_before(struct capturer *capturer, uint64_t position) {
    const struct surroundings *const surroundings = &capturer->surroundings;
    if (position > surroundings->end)
        return supplied_at(surroundings, position - 1);
    uint8_t bytes[LONGEST];
    const size_t count = (size_t)MIN(LONGEST, position - surroundings->start);
    if (!count || !capturer_check(capturer, position - count >= capturer->floor, TROUBLE_LIMIT))
        return (struct character){0, 0};
    const struct spelling spelling = spelling_of(&capturer->graph);
    window_read(surroundings->text, position - count, bytes, count);
    const size_t start = character_start(spelling, bytes, count, count - 1);
    return character_at(spelling, bytes + start, count - start);
}

bool character_fits(const struct capturer *capturer, struct character character, uint32_t node) {
    const struct syntax *const syntax = &capturer->graph.syntax;
    return character.length &&
           charset_has(&syntax->charsets.at[syntax->nodes.at[node].charset], character.code);
}
