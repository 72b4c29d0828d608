/* A required literal: bytes that every occurrence of the pattern holds, wherever in it they stand.
 *
 * It is found behind a cut, which is a set of vertices that every path through the pattern passes.
 * The paths from there are spread over eight buckets, and each bucket knows which bytes can stand
 * at each distance from the cut. So a literal may be one word, a few words, or a run of small
 * classes. */
#ifndef PREFILTER_LITERAL_H
#define PREFILTER_LITERAL_H

#include "nfa/step.h"
#include "simd/kernels.h"

enum { LITERAL_BYTES = 16, BUCKETS = 8 };

struct literal_bytes {
    uint8_t buckets[LITERAL_BYTES]
                   [256]; /* by distance and byte: a bit for each bucket that allows it */
};

/* Some text like that which will be searched. It affects only the speed. */
struct sample {
    const uint8_t *text;
    size_t length;
    double shares[256]; /* of each byte; none is 0 */
};

void sample_take(struct sample *sample, const uint8_t *text, size_t length);

/* LITERAL_BYTES bytes must be readable. */
static inline bool literal_is_at(const struct literal_bytes *literal, const uint8_t *bytes) {
    unsigned buckets = UINT8_MAX;
    for (size_t i = 0; buckets && i < LITERAL_BYTES; i++)
        buckets &= literal->buckets[i][bytes[i]];
    return buckets;
}

/* All three are false if memory ran out. */

/* Spells what follows a cut. */
bool literal_spell(struct literal_bytes *literal, struct stepper *stepper, const u32_vec *cut);

/* Finds the cut whose literal is rarest in the sample, and leaves it empty if none is rare enough.
 */
bool literal_choose_cut(u32_vec *cut, struct stepper *stepper, const struct sample *sample);

/* Roughly the share of the positions in such a text that the best probe for it would pass. */
double literal_rate(const struct literal_bytes *literal, const struct sample *sample);

/* The few tests that pass all of the literal's positions and the fewest others. */
void literal_probe(struct probe *probe, const struct literal_bytes *literal,
                   const struct sample *sample);

#endif
