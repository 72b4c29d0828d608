/* A forward run from all terminals at once prunes the search. The backward runs from each terminal
 * that it ends in then show which first terminals lead there. */
#include "parse/reach.h"

#include "dfa/lanes.h"
#include "parse/merge.h"

enum {
    LOCKSTEP_BYTES = 2048, /* after so many, runs that are still apart mostly stay so */
    FEW_RUNS = 4,
    LITTLE_GROWTH = 32
};

/* Each run goes on alone, in lanes that guess that it stays as it is, or that it keeps every
 * terminal. The stretches grow, so an early guess that is wrong costs little. */
static bool finish_apart(struct cache *cache, size_t at, size_t stop) {
    struct runs *const runs = &cache->runs;
    for (size_t stretch = SHORT_BLOCK; at > stop; at -= stretch, stretch *= 6) {
        const struct pass pass = {&cache->dfa.merge, IDS_BACKWARD, cache->reached + at - 1,
                                  cache->cleaned + at - 1, .strategy = &cache->strategy};
        stretch = MIN(stretch, at - stop);
        for (size_t i = 0; i < runs->states.count; i++) {
            const uint16_t state = (uint16_t)runs->states.at[i];
            const bool all = sets_get(&cache->dfa.sets, state).count ==
                             sets_get(&cache->dfa.sets, cache->reached[at]).count;
            if (!(runs->states.at[i] = lanes_run(&pass, stretch, state, all ? STATE_ANY : state)))
                return false;
        }
        runs_merge(runs);
    }
    return true;
}

static bool run_back(struct cache *cache, size_t length, size_t first, size_t horizon,
                     bool *converged) {
    struct runs *const runs = &cache->runs;
    size_t at = length;
    if (!merge_start_runs(cache, cache->reached[length]) ||
        !merge_converge(cache, cache->reached, &at, length - MIN(length - first, LOCKSTEP_BYTES)) ||
        (runs->states.count > FEW_RUNS && !merge_converge(cache, cache->reached, &at, first)))
        return false;
    if (runs->states.count > 1 || length - at > horizon)
        *converged = false;
    if (runs->states.count != 1)
        return finish_apart(cache, at, first);
    const uint16_t *const clean = merge_columns(cache, cache->reached + first, at - first,
                                                sets_get(&cache->dfa.sets, runs->states.at[0]));
    runs->states.at[0] = clean ? clean[0] : STATE_UNKNOWN;
    return clean;
}

/* Columns get ids only as far back as the runs take to meet, in stretches that grow. */
static bool run_back_on_bits(struct cache *cache, size_t length, size_t first) {
    struct runs *const runs = &cache->runs;
    size_t at = length;
    if (bit_steps_name(cache->bits, length, length, cache->reached) <= length ||
        !merge_start_runs(cache, cache->reached[length]))
        return false;
    for (size_t more = 32; runs->states.count > 1 && at > first && more <= LOCKSTEP_BYTES;
         more *= 2) {
        const size_t stop = at - MIN(at - first, more);
        if (bit_steps_name(cache->bits, stop, at, cache->reached) <= at ||
            !merge_converge(cache, cache->reached, &at, stop))
            return false;
    }
    for (size_t i = 0; i < runs->states.count; i++)
        if (!(runs->states.at[i] = set_dfa_id(
                  &cache->dfa,
                  bit_steps_backward(cache->bits, first, at,
                                     sets_get(&cache->dfa.sets, runs->states.at[i]), false),
                  false)))
            return false;
    runs_merge(runs);
    return true;
}

/* Leaves the relation in cache->runs, and returns the last forward state, or STATE_UNKNOWN. */
static uint16_t run_both_ways(struct cache *cache, const uint8_t *text, size_t length, size_t first,
                              size_t horizon, bool *converged) {
    if (length <= bit_steps_room(cache->bits)) {
        *converged = false;
        bit_steps_forward(cache->bits, text, length, NULL);
        return run_back_on_bits(cache, length, first) ? cache->reached[length] : STATE_UNKNOWN;
    }
    cache->reached[0] = STATE_ANY;
    const struct forward forward = set_forward(cache, text, length, cache->reached);
    if (!reach_forward(cache, &forward, NULL, true))
        return STATE_UNKNOWN;
    fill_gaps(cache, cache->reached, length);
    const uint16_t last = cache->reached[length];
    return run_back(cache, length, first, horizon, converged) ? last : STATE_UNKNOWN;
}

static bool pack_groups(struct cache *cache, struct set last, u32_vec *words) {
    struct runs *const runs = &cache->runs;
    uint32_t *const members = cache->stepper.result;
    for (size_t run = 0; run < runs->states.count; run++) {
        uint32_t count = 0;
        for (uint32_t i = runs->entries.at[run]; i < last.count; i++)
            if (runs_entry(runs, i) == runs->entries.at[run])
                members[count++] = last.at[i];
        if (!set_pack(words, (struct set){members, count, last.context}) ||
            !set_pack(words, sets_get(&cache->dfa.sets, runs->states.at[run])))
            return false;
    }
    return true;
}

/* One character needs no ids, so it fits any cache. */
static bool pack_identity(struct set all, u32_vec *words) {
    for (uint32_t i = 0; i < 2 * all.count; i++)
        if (!set_pack(words, (struct set){all.at + i / 2, 1, all.context}))
            return false;
    return true;
}

static bool pack_head(u32_vec *words, size_t length, size_t groups) {
    return vec_push(words, (uint32_t)length) && vec_push(words, (uint32_t)groups);
}

/* False if the cache filled up or memory ran out. */
static bool reach_slice(struct cache *cache, const uint8_t *text, size_t length, size_t horizon,
                        u32_vec *words, bool *converged) {
    const struct character first = character_at(cache->classifier.spelling, text, length);
    bool packed;
    if (length == first.length) {
        const uint32_t class = alphabet_class(&cache->automaton->alphabet, first.code);
        const struct set all = step_anywhere(&cache->stepper, class);
        packed = pack_head(words, length, all.count) && pack_identity(all, words);
    } else {
        const uint16_t last = run_both_ways(cache, text, length, first.length, horizon, converged);
        if (!last)
            return false;
        packed = pack_head(words, length, cache->runs.states.count) &&
                 pack_groups(cache, sets_get(&cache->dfa.sets, last), words);
    }
    cache->dfa.sets.dfa.out_of_memory |= !packed;
    return packed;
}

static size_t slice_length(const struct cache *cache, const uint8_t *text, size_t length,
                           size_t limit) {
    limit = MIN(limit, MIN(cache->slice,
                           bit_steps_room(cache->bits) ? bit_steps_room(cache->bits) : SIZE_MAX));
    if (length <= limit)
        return length;
    return MAX(character_start(cache->classifier.spelling, text, length, limit),
               character_at(cache->classifier.spelling, text, length).length);
}

bool reach_text(struct cache *cache, const uint8_t *text, size_t length, size_t limit,
                size_t horizon, u32_vec *relations, bool *converged, struct reparse_error *error) {
    if (!cache_reserve(cache, length, error))
        return false;
    for (size_t done = 0; done < length;) {
        const size_t size = slice_length(cache, text + done, length - done, limit);
        const bool on_bits = bit_steps_room(cache->bits);
        if ((on_bits || cache->slice < length) && lazy_dfa_load(&cache->dfa.sets.dfa) > HALF_FULL &&
            !set_dfa_flush(&cache->dfa, error))
            return false;
        const unsigned load = lazy_dfa_load(&cache->dfa.sets.dfa);
        *converged &= size == length;
        if (reach_slice(cache, text + done, size, horizon, relations, converged)) {
            done += size;
            if (!on_bits && size > cache->slice / 2 &&
                lazy_dfa_load(&cache->dfa.sets.dfa) - load < LITTLE_GROWTH)
                cache->slice *= 2;
        } else if (set_dfa_flush(&cache->dfa, error)) {
            bit_steps_take_over(&cache->bits, &cache->dfa);
            if (on_bits || !bit_steps_room(cache->bits))
                cache->slice = MAX(size / 2, 1);
        } else {
            return false;
        }
    }
    return true;
}
