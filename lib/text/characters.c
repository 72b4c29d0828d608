#include "text/characters.h"

size_t characters_whole(struct spelling spelling, const uint8_t *bytes, size_t length) {
    if (spelling.crlf && length && bytes[length - 1] == '\r')
        return length - 1;
    return spelling.utf8 ? utf8_whole(bytes, length) : length;
}

/* No byte that can start a longer character lies inside one, so a look back is enough. */
size_t character_start(struct spelling spelling, const uint8_t *bytes, size_t length, size_t at) {
    for (size_t back = 1; back <= 3 && back <= at; back++)
        if (character_at(spelling, bytes + at - back, length - (at - back)).length > back)
            return at - back;
    return at;
}
