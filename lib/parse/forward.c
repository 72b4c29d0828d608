#include "parse/passes.h"

#include <string.h>

#include "parse/lanes.h"
#include "parse/skim.h"

enum { PAIRED_MINIMUM = 8 << 10 }; /* a shorter text would not repay filling the table */

typedef uint8_t eight_bytes __attribute__((vector_size(8)));
typedef uint16_t eight_letters __attribute__((vector_size(16)));

/* How many of eight bytes are ASCII other than CR, from the start. */
static size_t plain_prefix(const uint8_t *bytes) {
    const uint64_t ones = 0x0101010101010101U;
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    const uint64_t special = (word | ((word ^ ones * '\r') - ones)) & ones * 0x80;
    return special ? (size_t)__builtin_ctzll(special) / 8 : 8;
}

/* Each character's first byte gets its letter, and its later ones LETTER_INNER. */
static void spell(struct cache *cache, const uint8_t *text, size_t length) {
    uint16_t *const letters = cache->letters;
    for (size_t at = 0; at < length;) {
        for (size_t plain = 8; plain == 8 && at + 8 < length;) {
            eight_bytes bytes;
            memcpy(&bytes, text + at, sizeof bytes);
            const eight_letters wide = __builtin_convertvector(bytes, eight_letters);
            memcpy(letters + at, &wide, sizeof wide);
            if ((plain = plain_prefix(text + at)) == 8)
                at += 8;
            else
                at += plain;
        }
        do {
            const struct character c = character_at(cache->spelling, text + at, length - at);
            letters[at] = cache_letter(cache, c.code);
            letters[at + 1] = letters[at + 2] = letters[at + 3] = LETTER_INNER;
            at += c.length;
        } while (at < length && text[at] >= 0x80);
    }
}

static void pair_up(struct cache *cache, const struct run *run, size_t count, bool ascii) {
    const uint16_t *const keys = cache->keys, *const letters = run->input;
    const uint8_t *const bytes = run->input;
    const size_t classes = cache->pairs.classes;
    uint16_t *const paired = cache->paired;
    if (ascii)
        cache->kernels->pair_classes(bytes, count, cache->ascii, (uint8_t)classes, paired);
    else if (run->course == BYTES_FORWARD)
        for (size_t i = 0; i < count; i++)
            paired[i] = (uint16_t)(keys[bytes[2 * i]] * classes + keys[bytes[2 * i + 1]]);
    else
        for (size_t i = 0; i < count; i++)
            paired[i] = (uint16_t)(keys[letters[2 * i]] * classes + keys[letters[2 * i + 1]]);
}

bool forward_pass(struct cache *cache, const uint8_t *text, size_t length, struct survey survey,
                  bool sketch, uint16_t *reached) {
    const bool plain =
        !(survey.high && cache->spelling.utf8) && !(survey.cr && cache->spelling.crlf);
    const size_t done = skim(cache, text, length, plain, sketch, reached);
    const size_t classes = cache->keys[LETTER_INNER] + (size_t)1;
    struct run run = {&cache->forward, BYTES_FORWARD, text + done, .output = reached + done + 1,
                      .meter = cache->meter};
    length -= done;
    if (!plain) {
        spell(cache, text + done, length);
        run.course = IDS_FORWARD;
        run.input = cache->letters;
    }
    if (length >= PAIRED_MINIMUM &&
        pairs_ready(&cache->pairs, classes, ids_bound(&cache->sets.ids))) {
        pair_up(cache, &run, length / 2, plain && !survey.high);
        run.pairs = &cache->pairs;
        run.paired = cache->paired;
    }
    return run_lanes(&run, length, reached[done], SET_ANY);
}

bool forward_repair(struct cache *cache, const uint8_t *text, size_t length, size_t known,
                    uint16_t *reached) {
    size_t at = 0;
    uint16_t state = reached[0];
    for (bool agreed = false; at < length && state && !agreed;) {
        const struct character character = character_at(cache->spelling, text + at, length - at);
        const uint16_t guessed = at >= known ? reached[at + character.length] : SET_UNKNOWN;
        state = forward_character(cache, character, reached + at);
        agreed = state == guessed;
        at += character.length;
    }
    if (at > known + 1) {
        meter_add(cache->meter, TALLY_REPAIRS, 1);
        meter_add(cache->meter, TALLY_REPAIRED_BYTES, at - known);
    }
    return state;
}

bool forward_walk(struct cache *cache, const uint8_t *text, size_t length, struct edge *edge,
                  size_t *walked, struct reparse_error *error) {
    for (*walked = 0;;) {
        uint16_t state = cache_id(cache, edge_set(edge), false), next = state;
        while (*walked < length && next) {
            const struct character c =
                character_at(cache->spelling, text + *walked, length - *walked);
            next = table_step(&cache->forward, state, cache_letter(cache, c.code));
            if (!next ||
                (next != state && is_doomed(cache->automaton, sets_get(&cache->sets, next))))
                break;
            state = next;
            *walked += c.length;
        }
        if (state && !edge_assign(edge, sets_get(&cache->sets, state)))
            return fail_memory(error);
        if (next)
            return true;
        if (!cache_flush(cache, error))
            return false;
    }
}
