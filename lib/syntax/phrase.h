/* Stretches of a pattern, and the ASCII characters that give it structure. */
#ifndef SYNTAX_PHRASE_H
#define SYNTAX_PHRASE_H

#include <string.h>

#include "base/vec.h"

/* Bytes of a pattern or a file of definitions. */
struct phrase {
    const uint8_t *at;
    size_t length;
};

/* The arguments for "%.*s", cut so that a long phrase leaves room for the rest of a message. */
#define PHRASE(phrase) (int)MIN((phrase).length, 80), (const char *)(phrase).at

static inline struct phrase phrase_of(const char *string) {
    return (struct phrase){(const uint8_t *)string, strlen(string)};
}

static inline struct phrase phrase_between(const uint8_t *start, const uint8_t *end) {
    return (struct phrase){start, (size_t)(end - start)};
}

static inline bool phrase_is(struct phrase phrase, const char *string) {
    return strlen(string) == phrase.length && !memcmp(phrase.at, string, phrase.length);
}

static inline bool phrase_starts(struct phrase phrase, const char *string) {
    return strlen(string) <= phrase.length && !memcmp(phrase.at, string, strlen(string));
}

static inline bool phrase_ends(struct phrase phrase, const char *string) {
    const size_t length = strlen(string);
    return length <= phrase.length && !memcmp(phrase.at + phrase.length - length, string, length);
}

static inline struct phrase phrase_past_blanks(struct phrase phrase) {
    while (phrase.length && (*phrase.at == ' ' || *phrase.at == '\t'))
        phrase.at++, phrase.length--;
    return phrase;
}

/* Unlike those of ctype.h, these ignore the locale. */
static inline bool ascii_is_digit(int c) {
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_letter(int c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static inline bool ascii_is_word(int c) {
    return ascii_is_letter(c) || ascii_is_digit(c) || c == '_';
}

static inline int ascii_lower(int c) {
    return ascii_is_letter(c) ? c | 0x20 : c;
}

/* A name as a tuple for base/intern.h: its bytes, padded with one NUL or more. */
static inline size_t phrase_word_count(struct phrase name) {
    return name.length / 4 + 1;
}

static inline const uint32_t *phrase_pack(struct phrase name, uint32_t *words) {
    words[name.length / 4] = 0;
    return memcpy(words, name.at, name.length);
}

#endif
