/* Turns a text into the inputs of a DFA, which are called letters, one for each byte.
 *
 * A byte that is a character is its own letter. In UTF-8, the first byte of any other character
 * gets LETTER_CLASSES plus its class, and its later bytes get the inner letter. */
#ifndef DFA_CLASSIFY_H
#define DFA_CLASSIFY_H

#include "strategy/strategy.h"
#include "text/characters.h"

enum { LETTER_CLASSES = 0x80 };

struct classifier {
    const struct alphabet *alphabet;
    const struct strategy *strategy;
    struct spelling spelling;
    uint16_t inner_letter, end_letter; /* the second stands for the end of the text */
    size_t letter_count;
    uint16_t *keys;     /* the class of each letter; for those two, class_count and one more */
    uint8_t ascii[128]; /* the class of each, while all classes fit */
    uint16_t *of_code;  /* the letter of each code below 0x10000, or 0 if not looked up yet */
    VEC(uint16_t) letters, paired;
};

/* False if memory ran out; the caller frees the classifier either way. */
bool classifier_init(struct classifier *classifier, const struct automaton *automaton,
                     const struct strategy *strategy);
void classifier_free(struct classifier *classifier);

uint16_t classify_new_code(struct classifier *classifier, uint32_t code);

static inline uint16_t classify_code(struct classifier *classifier, uint32_t code) {
    if (code < 0x80 || !classifier->spelling.utf8)
        return (uint16_t)code;
    const uint16_t letter = code <= UINT16_MAX ? classifier->of_code[code] : 0;
    return letter ? letter : classify_new_code(classifier, code);
}

/* Whether every letter of a text fits a byte. */
static inline bool letters_are_narrow(const struct classifier *classifier) {
    return classifier->inner_letter <= UINT8_MAX;
}

/* Both return an array that lasts until their next call, or NULL if memory ran out. */

/* Bytes if the letters are narrow, else words. */
const void *classify_text(struct classifier *classifier, const uint8_t *text, size_t length);

/* An input of dfa/pairs.h for each two narrow letters. `high_bytes` says that those outside ASCII
 * are bytes of the text, as under --bytes, and so do not spell out their classes. */
const uint16_t *classify_pairs(struct classifier *classifier, const uint8_t *letters, size_t count,
                               bool high_bytes);

#endif
