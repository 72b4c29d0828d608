#include "parse/passes.h"

#include <string.h>

#include "parse/lanes.h"
#include "parse/skim.h"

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

bool forward_pass(struct cache *cache, const uint8_t *text, size_t length, struct survey survey,
                  bool sketch, uint16_t *reached) {
    const bool plain =
        !(survey.high && cache->spelling.utf8) && !(survey.cr && cache->spelling.crlf);
    const size_t done = skim(cache, text, length, plain, sketch, reached);
    struct run run = {&cache->forward, BYTES_FORWARD, text + done, reached + done + 1,
                      cache->meter};
    if (!plain) {
        spell(cache, text + done, length - done);
        run.course = IDS_FORWARD;
        run.input = cache->letters;
    }
    return run_lanes(&run, length - done, reached[done], SET_ANY);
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
