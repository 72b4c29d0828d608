/* All that one worker keeps from one piece of text to the next. The automaton is shared and
 * read-only; everything that is computed from it lazily is here, each part behind its own
 * interface. */
#ifndef PARSE_CACHE_H
#define PARSE_CACHE_H

#include "dfa/bit_steps.h"
#include "piece/sink.h"
#include "priority/trace.h"

/* A DFA over the text has a prefilter of its own, which is NULL unless the strategy allows it. */
struct cache {
    const struct automaton *automaton;
    struct strategy strategy;
    struct stepper stepper;
    struct classifier classifier;

    struct set_dfa dfa;
    struct prefilter *prefilter;
    struct backoff window_backoff;
    struct bit_steps *bits; /* NULL until a DFA first fills up */
    size_t slice;           /* how much text is thought to fit the DFA */

    struct priority_dfa *priority; /* NULL unless the strategy allows it */
    struct prefilter *priority_prefilter;
    struct backoff priority_backoff;
    unsigned load_before; /* its latest pass */
    bool overflowed;      /* that pass filled it, and nothing has been done about that */
    bool slicing;         /* its states do not fit for a whole chunk */
    struct tracer tracer;

    /* The latest pass. */
    size_t room; /* of the arrays, less their padding */
    uint16_t *reached, *cleaned;
    uint32_t *indexes;
    interval_vec intervals;
    struct runs runs;
};

/* For a worker that builds pieces for the sink, which may be NULL. All is borrowed. */
struct cache *cache_new(const struct automaton *automaton, const struct run_options *run,
                        const struct sink *sink, struct reparse_error *error);
void cache_free(struct cache *cache);

/* Sizes the arrays for so many bytes, keeping the columns that they hold. */
bool cache_reserve(struct cache *cache, size_t length, struct reparse_error *error);

/* A pass of each DFA over a text. */

static inline struct forward set_forward(struct cache *cache, const uint8_t *text, size_t length,
                                         uint16_t *columns) {
    return (struct forward){&cache->dfa.sets.dfa, &cache->classifier, text, length, columns};
}

static inline struct forward priority_forward(struct cache *cache, const uint8_t *text,
                                              size_t length, uint16_t *columns) {
    return (struct forward){&cache->priority->dfa, &cache->classifier, text, length, columns};
}

#endif
