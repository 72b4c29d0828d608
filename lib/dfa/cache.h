/* What one worker knows of the deterministic automata, and its arrays of columns.
 *
 * The forward table is the paper's DFA, and from SET_ANY its ME-DFA with all entries run at once.
 * The merge table is the reverse DFA and the merge in one: from the clean set after a character and
 * the forward state at it, the clean set at it. */
#ifndef DFA_CACHE_H
#define DFA_CACHE_H

#include "dfa/pairs.h"
#include "dfa/table.h"
#include "nfa/step.h"
#include "parse/sink.h"
#include "pool/meter.h"
#include "simd/kernels.h"
#include "text/characters.h"

/* The forward table's inputs are letters. A byte that is a character is its own letter. In UTF-8,
 * any other character is this plus its class, and the inner letter comes after the last class. */
enum { LETTER_CLASSES = 0x80 };

/* The backward runs from single terminals; see converge.h. */
struct runs {
    u32_vec states, entries; /* of each distinct run: where it is, and a terminal's index */
    u32_vec merged;          /* by that index: the one whose run it fell in with, or itself */
    uint32_t *holder;        /* by state; all zeros between steps */
};

/* Columns that skimming filled in, all quiet. */
struct gap {
    const uint16_t *from, *to;
};

/* Which steps the forward pass marks as loud, for a sink with a hearing. */
enum listening {
    LISTEN_UNIFORM, /* by is_uniform, until the sink first declines such a piece */
    LISTEN_QUIET,   /* by is_quiet */
    LISTEN_ENDINGS  /* see occurrences.h */
};

/* See raw.c. */
struct tuning {
    enum listening listening;
    unsigned too_loud; /* pieces to go before a raw one is tried again */
    uint64_t patience; /* pieces to go before a search may listen in its other way */
    uint64_t retry;    /* the patience that LISTEN_QUIET last started with */
    size_t sparseness; /* occurrences may take up one step in so many */
    bool can_return;   /* LISTEN_QUIET was not too loud */
};

struct cache {
    const struct automaton *automaton;
    const struct kernels *kernels;
    struct meter *meter;
    const struct hearing *hearing; /* may be NULL */
    struct tuning tuning;
    struct interned sounds;
    u32_vec sound;
    struct edge heard;
    struct spelling spelling;
    struct stepper stepper;
    struct sets sets;
    struct table forward, merge;
    struct pairs pairs;
    uint8_t ascii[128]; /* the class of each, while all classes fit */
    uint16_t *keys;     /* the class of each letter; class_count for the inner one */
    uint16_t inner_letter;
    uint16_t *of_code;    /* the letter of each code below 0x10000, or 0 if not looked up yet */
    struct probe probe;   /* see skim.h */
    bool skims;           /* likewise */
    VEC(struct gap) gaps; /* likewise */
    size_t slice;         /* how much text is thought to fit the cache */
    size_t room;          /* of the arrays, less their padding */
    uint16_t *letters, *paired, *reached, *cleaned;
    uint32_t *indexes;
    struct runs runs;
    struct bitwise *bitwise; /* NULL until the cache first fills up */
};

struct cache *cache_new(const struct automaton *automaton, const struct kernels *kernels,
                        struct meter *meter, struct reparse_error *error);
void cache_free(struct cache *cache);

/* The same, for a cache that builds pieces for the sink, which may be NULL. */
struct cache *cache_for_sink(const struct automaton *automaton, const struct run_options *run,
                             const struct sink *sink, struct reparse_error *error);

/* Sizes the arrays for so many bytes, keeping what they hold. */
bool cache_reserve(struct cache *cache, size_t length, struct reparse_error *error);

/* The set's id, or SET_UNKNOWN if the cache is full. */
uint16_t cache_id(struct cache *cache, struct set set, bool inner);

/* Forgets all ids. Fails if the cache seemed full because memory ran out. */
bool cache_flush(struct cache *cache, struct reparse_error *error);

/* How full it is, in 256ths. */
unsigned cache_load(const struct cache *cache);
enum { HALF_FULL = 128 };

uint16_t cache_look_up_letter(struct cache *cache, uint32_t code);

static inline uint16_t cache_letter(struct cache *cache, uint32_t code) {
    if (code < 0x80 || !cache->spelling.utf8)
        return (uint16_t)code;
    const uint16_t letter = code <= UINT16_MAX ? cache->of_code[code] : 0;
    return letter ? letter : cache_look_up_letter(cache, code);
}

#endif
