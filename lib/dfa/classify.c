/* Blocks that are valid UTF-8 are spelled 16 bytes at a time, with the compiler's portable vectors.
 */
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
static void look_up_leads(struct cache *cache, const uint8_t *text, size_t from, size_t to,
                          uint8_t *letters) {
    uint32_t *const leads = cache->indexes;
    size_t count = 0;
    for (size_t at = from; at < to; at++) {
        leads[count] = (uint32_t)at;
        count += text[at] >= 0xC0;
    }
    for (size_t i = 0; i < count; i++)
        letters[leads[i]] = (uint8_t)cache_letter(cache, utf8_decode(text + leads[i], 4).code);
}

/* Starts at a character, and returns the start of the first one that it has not made sure of. */
static size_t spell_blocks(struct cache *cache, const uint8_t *text, size_t from, size_t length,
                           uint8_t *letters) {
    const struct alphabet *const alphabet = &cache->automaton->alphabet;
    const int8_t inner = BYTE(cache->inner_letter), lead = BYTE(cache_letter(cache, 0x80));
    const block crlf = (block){0} - (int8_t)cache->spelling.crlf;
    size_t at = from;
    bool wide = false;
    for (; at + BLOCK < length; at += BLOCK) {
        const block bytes = load(text + at);
        block spelled = choose(crlf & (bytes == '\r') & (load(text + at + 1) == '\n'), '\n', bytes);
        spelled = choose(crlf & (bytes == '\n') & (load(text + at - 1) == '\r'), inner, spelled);
        if (wide || any((bytes | load(text + at - LOOK_BACK)) < 0)) {
            if (is_faulty(text + at))
                break;
            spelled = choose(bytes < BYTE(0xC0), inner, choose(bytes < 0, lead, spelled));
            wide = true;
        }
        memcpy(letters + at, &spelled, sizeof spelled);
    }
    at = from + characters_whole(cache->spelling, text + from, at - from);
    if (wide && !alphabet_is_alike_from(alphabet, 0x80))
        look_up_leads(cache, text, from, at, letters);
    return at;
}

static inline __attribute__((always_inline)) size_t spell_singly(struct cache *cache, bool narrow,
                                                                 const uint8_t *text, size_t at,
                                                                 size_t to, size_t length) {
    while (at < to) {
        const struct character c = character_at(cache->spelling, text + at, length - at);
        uint16_t letter = cache_letter(cache, c.code);
        if (c.code == UTF8_INVALID) /* a block must not look back at it */
            to = MIN(MAX(to, at + 1 + LOOK_BACK), length);
        for (const size_t end = at + c.length; at < end; at++, letter = cache->inner_letter)
            if (narrow)
                ((uint8_t *)cache->letters)[at] = (uint8_t)letter;
            else
                cache->letters[at] = letter;
    }
    return at;
}

void spell_text(struct cache *cache, const uint8_t *text, size_t length) {
    if (!letters_are_narrow(cache)) {
        spell_singly(cache, false, text, 0, length, length);
        return;
    }
    for (size_t at = 0; at < length;) {
        at = spell_singly(cache, true, text, at, MIN(at + (size_t)2 * BLOCK, length), length);
        if (at < length)
            at = spell_blocks(cache, text, at, length, (uint8_t *)cache->letters);
    }
}
