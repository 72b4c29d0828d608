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

/* Makes `key` the bytes of a name, padded with one NUL or more. False if memory ran out. */
static inline bool phrase_key(struct phrase name, u32_vec *key) {
    const size_t whole_words = name.length / 4;
    if (!vec_reserve(key, whole_words + 1))
        return false;
    key->count = whole_words + 1;
    key->at[whole_words] = 0;
    memcpy(key->at, name.at, name.length);
    return true;
}

#endif
