/* Where characters begin and end. */
#ifndef TEXT_CHARACTERS_H
#define TEXT_CHARACTERS_H

#include "base/utf8.h"
#include "nfa/automaton.h"
#include "simd/kernels.h"

/* Which byte sequences are one character. */
struct spelling {
    bool utf8, crlf;
};

static inline struct spelling spelling_of(const struct automaton *automaton) {
    return (struct spelling){!automaton->settings.bytes, automaton->crlf};
}

/* For cutting a text. A CRLF stays whole even where it is two characters, since as a last line end
 * it may have to be dropped whole. */
static inline struct spelling spelling_for_cuts(const struct automaton *automaton) {
    return (struct spelling){!automaton->settings.bytes, !automaton->settings.exact};
}

/* The first character of `length` > 0 bytes. */
static inline __attribute__((always_inline)) struct character
character_at(struct spelling spelling, const uint8_t *bytes, size_t length) {
    if (bytes[0] == '\r' && spelling.crlf && length > 1 && bytes[1] == '\n')
        return (struct character){'\n', 2};
    return spelling.utf8 ? utf8_decode(bytes, length) : (struct character){bytes[0], 1};
}

/* Whether the byte is a character by itself in every spelling. */
static inline bool byte_is_plain(uint8_t byte) {
    return byte < 0x80 && byte != '\r';
}

static inline bool bytes_are_characters(struct spelling spelling, struct survey survey) {
    return !(survey.high && spelling.utf8) && !(survey.cr && spelling.crlf);
}

/* The length less any last bytes whose meaning depends on what follows. */
size_t characters_whole(struct spelling spelling, const uint8_t *bytes, size_t length);

/* The start of the character that holds byte `at` of a run of whole characters. */
size_t character_start(struct spelling spelling, const uint8_t *bytes, size_t length, size_t at);

#endif
