/* The segments of one column of the forest, spelled out. */
#ifndef EXPLAIN_LISTING_H
#define EXPLAIN_LISTING_H

#include "base/buffer.h"
#include "base/intern.h"
#include "forest/column_graph.h"

/* All zeros is empty. */
struct listing {
    struct interned segments; /* each is its target, then its spelling, padded with NULs */
    struct interned arcs;     /* a source and a segment that follows it, by ascending source */
    struct buffer text;
    u32_vec key;
    VEC(struct spelled) stack;
    size_t spent; /* bytes spelled */
};

/* Lists each segment once. Fails with REPARSE_LIMIT if there are too many to print. */
bool listing_fill(struct listing *listing, const struct automaton *automaton,
                  const struct column_graph *graph, struct reparse_error *error);
void listing_free(struct listing *listing);

static inline uint32_t listing_count(const struct listing *listing) {
    return intern_count(&listing->segments);
}

static inline uint32_t listing_target(const struct listing *listing, uint32_t segment) {
    return intern_words(&listing->segments, segment)[0];
}

static inline const char *listing_spelling(const struct listing *listing, uint32_t segment) {
    return (const char *)(intern_words(&listing->segments, segment) + 1);
}

#endif
