#include "parse/cache.h"

static bool prepare(struct cache *cache, const struct sink *sink) {
    const struct strategy *const strategy = &cache->strategy;
    const bool filters = strategy_allows(strategy, PATH_PREFILTER);
    if (!stepper_init(&cache->stepper, cache->automaton) ||
        !classifier_init(&cache->classifier, cache->automaton, strategy) ||
        !set_dfa_init(&cache->dfa, strategy, &cache->stepper, &cache->classifier))
        return false;
    /* Under --lines, the columns of a skipped line are not all alike. */
    if (filters && cache->automaton->settings.framing == FRAMING_SEARCH &&
        !(cache->prefilter = prefilter_new(&cache->stepper, &cache->classifier)))
        return false;
    return !sink || !strategy_allows(strategy, PATH_PRIORITY) ||
           ((cache->priority = priority_new(&cache->stepper, &cache->classifier, sink->tracked)) &&
            (!filters ||
             (cache->priority_prefilter = prefilter_new(&cache->stepper, &cache->classifier))));
}

struct cache *cache_new(const struct automaton *automaton, const struct run_options *run,
                        const struct sink *sink, struct reparse_error *error) {
    struct cache *const cache = malloc(sizeof *cache);
    if (cache)
        *cache = (struct cache){automaton,
                                strategy_choose(run, automaton, sink ? sink->detail : DETAIL_EDGES),
                                .slice = SIZE_MAX};
    if (cache && prepare(cache, sink))
        return cache;
    cache_free(cache);
    fail_memory(error);
    return NULL;
}

void cache_free(struct cache *cache) {
    if (!cache)
        return;
    prefilter_free(cache->prefilter);
    prefilter_free(cache->priority_prefilter);
    priority_free(cache->priority);
    tracer_free(&cache->tracer);
    bit_steps_free(cache->bits);
    set_dfa_free(&cache->dfa);
    classifier_free(&cache->classifier);
    stepper_free(&cache->stepper);
    runs_free(&cache->runs);
    free(cache->reached);
    free(cache->cleaned);
    free(cache->indexes);
    free(cache->intervals.at);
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
    free(cache->indexes);
    cache->room = 0;
    if (!(cache->indexes = malloc(padded * sizeof *cache->indexes)) ||
        !resize(&cache->reached, padded) || !resize(&cache->cleaned, padded))
        return fail_memory(error);
    cache->room = room;
    return true;
}
