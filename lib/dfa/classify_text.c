/* Blocks that are valid UTF-8 are classified 16 bytes at a time, with the compiler's portable
 * vectors. */
#include "dfa/classify.h"

#include <string.h>

enum { BLOCK = 16, LOOK_BACK = 3 };

typedef int8_t block __attribute__((vector_size(BLOCK)));

#define BYTE(value) ((int8_t)((value)-256))

static inline block load(const uint8_t *bytes) {
    block loaded;
    memcpy(&loaded, bytes, sizeof loaded);
    return loaded;
}

static inline bool any(block flags) {
    uint64_t halves[2];
    memcpy(halves, &flags, sizeof halves);
    return halves[0] | halves[1];
}

static inline block choose(block flags, int8_t value, block otherwise) {
    return (flags & value) | (~flags & otherwise);
}

/* Lanes are signed, so the bytes from 0x80 come below ASCII, in order. */
static inline block at_least(block bytes, int8_t least) {
    return (bytes >= least) & (bytes < 0);
}

/* Whether a byte of the block is out of place, given the three before it. */
static inline bool is_faulty(const uint8_t *at) {
    const block bytes = load(at), before = load(at - 1);
    const block expected = at_least(before, BYTE(0xC0)) | at_least(load(at - 2), BYTE(0xE0)) |
                           at_least(load(at - 3), BYTE(0xF0));
    const block low = bytes < BYTE(0xA0), lowest = bytes < BYTE(0x90);
    return any((expected ^ (bytes < BYTE(0xC0))) | ((before & BYTE(0xFE)) == BYTE(0xC0)) |
               at_least(before, BYTE(0xF5)) | ((before == BYTE(0xE0)) & low) |
               ((before == BYTE(0xED)) & ~low) | ((before == BYTE(0xF0)) & lowest) |
               ((before == BYTE(0xF4)) & ~lowest));
}

/* Where the pattern tells characters outside ASCII apart, each is looked up. */
static void look_up_leads(struct classifier *classifier, const uint8_t *text, size_t from,
                          size_t to, uint8_t *letters) {
    enum { BATCH = 512 };
    uint32_t leads[BATCH] = {0};
    while (from < to) {
        size_t count = 0;
        for (const size_t end = MIN(from + BATCH, to); from < end; from++) {
            leads[count] = (uint32_t)from;
            count += text[from] >= 0xC0;
        }
        for (size_t i = 0; i < count; i++)
            letters[leads[i]] =
                (uint8_t)classify_code(classifier, utf8_decode(text + leads[i], 4).code);
    }
}

/* Starts at a character, and returns the start of the first one that it has not made sure of. */
static size_t classify_blocks(struct classifier *classifier, const uint8_t *text, size_t from,
                              size_t length, uint8_t *letters) {
    const struct alphabet *const alphabet = classifier->alphabet;
    const int8_t inner = BYTE(classifier->inner_letter),
                 lead = BYTE(classify_code(classifier, 0x80));
    const block crlf = (block){0} - (int8_t)classifier->spelling.crlf;
    size_t at = from;
    bool wide = false;
    for (; at + BLOCK < length; at += BLOCK) {
        const block bytes = load(text + at);
        block found = choose(crlf & (bytes == '\r') & (load(text + at + 1) == '\n'), '\n', bytes);
        found = choose(crlf & (bytes == '\n') & (load(text + at - 1) == '\r'), inner, found);
        if (wide || any((bytes | load(text + at - LOOK_BACK)) < 0)) {
            if (is_faulty(text + at))
                break;
            found = choose(bytes < BYTE(0xC0), inner, choose(bytes < 0, lead, found));
            wide = true;
        }
        memcpy(letters + at, &found, sizeof found);
    }
    at = from + characters_whole(classifier->spelling, text + from, at - from);
    if (wide && !alphabet_is_alike_from(alphabet, 0x80))
        look_up_leads(classifier, text, from, at, letters);
    return at;
}

static inline __attribute__((always_inline)) size_t classify_singly(struct classifier *classifier,
                                                                    bool narrow,
                                                                    const uint8_t *text, size_t at,
                                                                    size_t to, size_t length) {
    while (at < to) {
        const struct character c = character_at(classifier->spelling, text + at, length - at);
        uint16_t letter = classify_code(classifier, c.code);
        if (c.code == UTF8_INVALID) /* a block must not look back at it */
            to = MIN(MAX(to, at + 1 + LOOK_BACK), length);
        for (const size_t end = at + c.length; at < end; at++, letter = classifier->inner_letter)
            if (narrow)
                ((uint8_t *)classifier->letters.at)[at] = (uint8_t)letter;
            else
                classifier->letters.at[at] = letter;
    }
    return at;
}

const void *classify_text(struct classifier *classifier, const uint8_t *text, size_t length) {
    const bool blocks = strategy_allows(classifier->strategy, PATH_VECTOR_CLASSES);
    if (!vec_reserve(&classifier->letters, length + KERNEL_PADDING))
        return NULL;
    if (!letters_are_narrow(classifier)) {
        classify_singly(classifier, false, text, 0, length, length);
        return classifier->letters.at;
    }
    for (size_t at = 0; at < length;) {
        const size_t from = at =
            classify_singly(classifier, true, text, at,
                            blocks ? MIN(at + (size_t)2 * BLOCK, length) : length, length);
        if (at < length)
            at = classify_blocks(classifier, text, at, length, (uint8_t *)classifier->letters.at);
        strategy_took(classifier->strategy, PATH_VECTOR_CLASSES, at - from);
    }
    return classifier->letters.at;
}
