/* Sets of segments, as tries that share their equal parts. A set of billions stays small, equal
 * sets have equal numbers, and a segment is in a set once however many paths spell it.
 *
 * Segments are told apart as they are printed, so without the framing's parentheses. One that holds
 * assertions is in a set if some pair of contexts allows it. */
#ifndef SEGMENT_TRIES_H
#define SEGMENT_TRIES_H

#include "base/intern.h"
#include "segment/contexts.h"
#include "segment/segments.h"

enum { TRIE_EMPTY = 0 };

/* Sizes stop growing here. */
#define TRIE_SIZE_LIMIT UINT64_C(1000000000000000001)

struct trie {
    uint64_t size;
    bool asserts; /* some segment holds an assertion */
};

/* A symbol reached between two contexts. */
struct reached {
    uint32_t letter, contexts, symbol;
};

struct tries {
    struct contexts contexts;
    struct segments graph;
    /* Of each trie, in the order of the numbered expression: pairs of a first symbol's vertex and
     * the trie of what follows it, which is NONE after an end-letter. */
    struct interned branches;
    VEC(struct trie) facts;
    /* A failure sticks, and every result is TRIE_EMPTY from then on. */
    enum reparse_code failure;
    uint64_t budget; /* of steps; when it runs out, the failure is REPARSE_LIMIT */

    uint32_t *letters;       /* of each vertex, or NONE if it is not printed */
    u32_vec vertices;        /* one for each letter */
    struct interned subsets; /* pairs of contexts and a symbol, ordered by contexts */
    u32_vec subset_tries;    /* what can follow each subset, or NONE while that is unknown */
    uint32_t *seen, stamp;
    VEC(struct reached) reached;
    u32_vec pending, subset, words;
};

/* The caller frees the tries whether or not this fails. */
bool tries_init(struct tries *tries, const struct automaton *automaton,
                struct reparse_error *error);
void tries_free(struct tries *tries);

/* Sets the budget, and lifts a failure that was for want of one. */
void tries_allow(struct tries *tries, uint64_t steps);

/* Fails with REPARSE_LIMIT, unless something has failed before. */
void tries_give_up(struct tries *tries);

/* Both return whether nothing has failed. */
bool tries_spend(struct tries *tries, uint64_t steps);
bool tries_check_memory(struct tries *tries, bool allocated);

/* Like intern, but it spends the budget and notes a failure. */
uint32_t tries_intern(struct tries *tries, struct interned *table, const uint32_t *words,
                      size_t count);

/* The segments that can follow these terminals once they have read a character of the context. */
uint32_t tries_after(struct tries *tries, const uint32_t *terminals, size_t count, uint32_t before);
uint32_t tries_initial(struct tries *tries);
uint32_t tries_all(struct tries *tries);

/* The set of the one segment with these vertices. */
uint32_t tries_single(struct tries *tries, const u32_vec *vertices);

/* Goes through a trie's segments in order. */
struct trie_walk {
    u32_vec vertices; /* of the current segment */
    u32_vec tries, places;
};

/* Both are false if there is no such segment or something has failed. All zeros can start. */
bool trie_walk_first(struct trie_walk *walk, struct tries *tries, uint32_t trie);
bool trie_walk_next(struct trie_walk *walk, struct tries *tries);
void trie_walk_free(struct trie_walk *walk);

/* Fills in `letters` and `vertices`, for tries_init. False if memory ran out. */
bool tries_order_letters(struct tries *tries);

#endif
