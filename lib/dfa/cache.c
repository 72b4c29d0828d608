#include "dfa/cache.h"

#include "dfa/bit_steps.h"
#include "dfa/precomputed.h"
#include "parse/occurrences.h"
#include "parse/skim.h"

static size_t letter_count(const struct cache *cache) {
    return MAX((size_t)cache->inner_letter, UINT8_MAX) + 1;
}

static bool fit_tables(struct cache *cache) {
    const size_t bound = ids_bound(&cache->sets.ids);
    if (!table_fit(&cache->forward, letter_count(cache), bound) ||
        !table_fit(&cache->merge, bound, bound))
        cache->sets.ids.out_of_memory = true;
    return !cache->sets.ids.out_of_memory;
}

static uint16_t add_set(struct cache *cache, struct set set, bool inner, bool odd, uint32_t tag) {
    const uint16_t id = sets_add(&cache->sets, set, inner, odd, tag);
    return fit_tables(cache) ? id : SET_UNKNOWN;
}

uint16_t cache_id(struct cache *cache, struct set set, bool inner) {
    return add_set(cache, set, inner, !cache->hearing && set.count > 1, TAG_NONE);
}

static uint32_t tag_of_step(struct cache *cache, struct set from, struct set to) {
    const struct hearing *const hearing = cache->hearing;
    if (!hearing->is_uniform(hearing->self, &cache->stepper, from, to, &cache->sound))
        return TAG_MIXED;
    if (!cache->sound.count)
        return TAG_NONE;
    const bool full = intern_count(&cache->sounds) >= TAG_LIMIT - TAG_SOUNDS ||
                      cache->sounds.words.count > SETS_BUDGET;
    const uint32_t sound =
        full ? NONE : intern(&cache->sounds, cache->sound.at, cache->sound.count);
    return sound == NONE ? TAG_MIXED : TAG_SOUNDS + sound;
}

static uint16_t add_heard(struct cache *cache, struct set from, struct set found) {
    const struct hearing *const hearing = cache->hearing;
    if (!edge_assign(&cache->heard, found)) { /* the stepper is needed again */
        cache->sets.ids.out_of_memory = true;
        return SET_UNKNOWN;
    }
    const struct set to = edge_set(&cache->heard);
    if (cache->tuning.listening == LISTEN_UNIFORM) {
        const uint32_t tag = tag_of_step(cache, from, to);
        return add_set(cache, to, false, tag != TAG_NONE, tag);
    }
    const bool loud = cache->tuning.listening == LISTEN_ENDINGS
                          ? ends_occurrence(&cache->stepper, from, to.context)
                          : !hearing->is_quiet(hearing->self, &cache->stepper, from, to);
    return add_set(cache, to, false, loud, TAG_NONE);
}

static uint16_t compute_forward(void *owner, uint16_t state, uint16_t class) {
    struct cache *const cache = owner;
    const struct set from = sets_get(&cache->sets, state);
    if (class == cache->automaton->alphabet.class_count)
        return state == SET_ANY ? SET_ANY : cache_id(cache, from, true);
    if (state == SET_ANY)
        return cache_id(cache, step_anywhere(&cache->stepper, class), false);
    const struct set to = step_forward(&cache->stepper, from, class);
    return cache->hearing && to.count ? add_heard(cache, from, to) : cache_id(cache, to, false);
}

/* An odd id tells clean_occurrences where to stop. */
static uint16_t add_clean(struct cache *cache, struct set set, bool inner) {
    if (cache->tuning.listening == LISTEN_ENDINGS && !inner && set.count &&
        set.at[0] == automaton_idle(cache->automaton))
        return add_set(cache, set, false, true, TAG_NONE);
    return cache_id(cache, set, inner);
}

static uint16_t compute_merge(void *owner, uint16_t later, uint16_t reached) {
    struct cache *const cache = owner;
    const struct set state = sets_get(&cache->sets, reached);
    const bool inner = sets_is_inner(&cache->sets, reached);
    if (state.count <= 1) {
        const uint16_t itself = add_clean(cache, state, inner);
        return cache->merge.decided[reached] = itself;
    }
    struct set clean = later == SET_ANY ? state : sets_get(&cache->sets, later);
    if (later == SET_IDLE)
        clean = (struct set){state.at + state.count - 1, 1, state.context};
    else if (later != SET_ANY && !sets_is_inner(&cache->sets, later))
        clean = step_backward(&cache->stepper, state, clean);
    return add_clean(cache, clean, inner);
}

static bool prepare(struct cache *cache) {
    const struct alphabet *const alphabet = &cache->automaton->alphabet;
    cache->inner_letter = (uint16_t)(LETTER_CLASSES + alphabet->class_count);
    cache->keys = calloc(letter_count(cache), sizeof *cache->keys);
    cache->of_code = calloc(UINT16_MAX + 1, sizeof *cache->of_code);
    if (!cache->keys || !cache->of_code || !stepper_init(&cache->stepper, cache->automaton))
        return false;
    for (uint32_t letter = 0; letter < letter_count(cache); letter++)
        cache->keys[letter] = (uint16_t)(letter < LETTER_CLASSES || !cache->spelling.utf8
                                             ? alphabet_class(alphabet, letter)
                                             : MIN(letter - LETTER_CLASSES, alphabet->class_count));
    for (size_t byte = 0; byte < LENGTH(cache->ascii); byte++)
        cache->ascii[byte] = (uint8_t)cache->keys[byte];
    cache->forward =
        (struct table){.keys = cache->keys, .compute = compute_forward, .owner = cache};
    cache->merge = (struct table){.compute = compute_merge, .owner = cache};
    skim_prepare(cache);
    return sets_clear(&cache->sets) && fit_tables(cache) && (cache->hearing || tables_load(cache));
}

static struct cache *make(const struct automaton *automaton, const struct kernels *kernels,
                          struct meter *meter, const struct hearing *hearing,
                          struct reparse_error *error) {
    struct cache *const cache = malloc(sizeof *cache);
    if (cache)
        *cache = (struct cache){
            automaton, kernels, meter, hearing,
            /* Under the other framings, the framing's own terminal is always a second reading. */
            .tuning.listening =
                automaton->settings.framing == FRAMING_WHOLE ? LISTEN_UNIFORM : LISTEN_QUIET,
            .spelling = spelling_of(automaton), .slice = SIZE_MAX};
    if (cache && prepare(cache))
        return cache;
    cache_free(cache);
    fail_memory(error);
    return NULL;
}

struct cache *cache_new(const struct automaton *automaton, const struct kernels *kernels,
                        struct meter *meter, struct reparse_error *error) {
    return make(automaton, kernels, meter, NULL, error);
}

struct cache *cache_for_sink(const struct automaton *automaton, const struct run_options *run,
                             const struct sink *sink, struct reparse_error *error) {
    return make(automaton, run->kernels, run->meter, sink ? sink->hearing : NULL, error);
}

void cache_free(struct cache *cache) {
    if (!cache)
        return;
    meter_add(cache->meter, TALLY_STATES, intern_count(&cache->sets.ids.tuples));
    bitwise_free(cache->bitwise);
    stepper_free(&cache->stepper);
    sets_free(&cache->sets);
    intern_free(&cache->sounds);
    edge_free(&cache->heard);
    table_free(&cache->forward);
    table_free(&cache->merge);
    pairs_free(&cache->pairs);
    void *const arrays[] = {cache->keys,           cache->of_code,         cache->letters,
                            cache->reached,        cache->cleaned,         cache->indexes,
                            cache->runs.states.at, cache->runs.entries.at, cache->runs.merged.at,
                            cache->runs.holder,    cache->paired,          cache->sound.at,
                            cache->gaps.at};
    for (size_t i = 0; i < LENGTH(arrays); i++)
        free(arrays[i]);
    free(cache);
}

static bool resize(uint16_t **array, size_t count) {
    uint16_t *const moved = realloc(*array, count * sizeof *moved);
    *array = moved ? moved : *array;
    return moved;
}

bool cache_reserve(struct cache *cache, size_t length, struct reparse_error *error) {
    if (length < cache->room)
        return true;
    const size_t room = length + length / 8 + 1, padded = room + (size_t)2 * KERNEL_PADDING;
    cache->gaps.count = 0;
    free(cache->indexes);
    if (!(cache->indexes = malloc(padded * sizeof *cache->indexes)) ||
        !resize(&cache->letters, padded) || !resize(&cache->reached, padded) ||
        !resize(&cache->cleaned, padded) || !resize(&cache->paired, padded / 2))
        return fail_memory(error);
    cache->room = room;
    return true;
}

bool cache_flush(struct cache *cache, struct reparse_error *error) {
    meter_add(cache->meter, TALLY_STATES, intern_count(&cache->sets.ids.tuples));
    meter_add(cache->meter, TALLY_FLUSHES, 1);
    table_clear(&cache->forward);
    table_clear(&cache->merge);
    pairs_free(&cache->pairs);
    intern_clear(&cache->sounds);
    return sets_clear(&cache->sets) || fail_memory(error);
}

unsigned cache_load(const struct cache *cache) {
    return ids_load(&cache->sets.ids, SETS_BUDGET);
}

uint16_t cache_look_up_letter(struct cache *cache, uint32_t code) {
    const uint16_t letter =
        (uint16_t)(LETTER_CLASSES + alphabet_class(&cache->automaton->alphabet, code));
    if (code <= UINT16_MAX)
        cache->of_code[code] = letter;
    return letter;
}
