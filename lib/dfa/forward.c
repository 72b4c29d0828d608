#include "dfa/passes.h"

#include "dfa/classify.h"
#include "dfa/lanes.h"
#include "parse/skim.h"

enum { PAIRED_MINIMUM = 8 << 10 }; /* a shorter text would not repay filling the table */

/* Under --bytes, the bytes outside ASCII are letters that do not spell out their classes. */
static const uint16_t *pair_up(struct cache *cache, const uint8_t *letters, size_t count,
                               bool high_bytes) {
    const uint16_t *const keys = cache->keys;
    const size_t classes = cache->pairs.classes;
    uint16_t *const paired = cache->paired + bytes_to_line(cache->paired) / sizeof *paired;
    if (!high_bytes)
        cache->kernels->pair_classes(letters, count, cache->ascii, (uint8_t)classes, paired);
    for (size_t i = 0; high_bytes && i < count; i++)
        paired[i] = (uint16_t)(keys[letters[2 * i]] * classes + keys[letters[2 * i + 1]]);
    return paired;
}

bool forward_pass(struct cache *cache, const uint8_t *text, size_t length,
                  const struct survey *known, bool sketch, uint16_t *reached) {
    const size_t done = skim(cache, text, length, sketch, reached);
    const struct survey survey =
        known && !done ? *known : cache->kernels->survey(text + done, length - done);
    const bool plain = bytes_are_characters(cache->spelling, survey);
    const size_t classes = (size_t)cache->automaton->alphabet.class_count + 1;
    struct run run = {&cache->forward, BYTES_FORWARD, text + done, .output = reached + done + 1,
                      .meter = cache->meter};
    length -= done;
    if (!plain) {
        spell_text(cache, text + done, length);
        run.course = letters_are_narrow(cache) ? BYTES_FORWARD : IDS_FORWARD;
        run.input = cache->letters;
    }
    if (length >= PAIRED_MINIMUM &&
        pairs_ready(&cache->pairs, classes, ids_bound(&cache->sets.ids))) {
        run.paired = pair_up(cache, run.input, length / 2, plain && survey.high);
        run.pairs = &cache->pairs;
    }
    return run_lanes(&run, length, reached[done], skim_guess(cache, true));
}

/* Steps over plain ASCII for as long as the table knows it. */
static size_t run_plainly(const struct cache *cache, const uint8_t *text, size_t at, size_t stop,
                          uint16_t *reached) {
    const struct table table = {.rows = cache->forward.rows};
    for (size_t state = reached[at]; at < stop && byte_is_plain(text[at]) &&
                                     (state = table_peek(TABLE_KEYED, &table, state, text[at]));)
        reached[++at] = (uint16_t)state;
    return at;
}

bool forward_repair(struct cache *cache, const uint8_t *text, size_t length, size_t known,
                    uint16_t *reached) {
    size_t at = 0;
    uint16_t state = reached[0];
    for (bool agreed = false; at < length && state && !agreed;) {
        if (at + 1 < known)
            at = run_plainly(cache, text, at, known - 1, reached);
        const struct character character = character_at(cache->spelling, text + at, length - at);
        const uint16_t guessed = at >= known ? reached[at + character.length] : SET_UNKNOWN;
        state = forward_character(cache, character, reached + at);
        agreed = state == guessed;
        at += character.length;
    }
    skim_overwritten(cache, reached + at + 1);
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
            if (!next || (next != state && is_dead(cache->automaton, sets_get(&cache->sets, next))))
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
