/* Chooses the distances at which the vector scan tests a literal, by trying them on a sample.
 * Counting what passes there allows for bytes that go together, as those of one character do. Once
 * nothing passes, the bytes' shares of the sample decide. */
#include "prefilter/literal.h"

#include <string.h>

enum { SAMPLE_LIMIT = 4096 };

/* Even a byte that the sample lacks is given a small share. */
void sample_take(struct sample *sample, const uint8_t *text, size_t length) {
    size_t counts[256] = {0};
    sample->text = text;
    sample->length = MIN(length - MIN(length, LITERAL_BYTES), SAMPLE_LIMIT);
    for (size_t i = 0; i < sample->length; i++)
        counts[text[i]]++;
    for (size_t byte = 0; byte < LENGTH(counts); byte++)
        sample->shares[byte] = ((double)counts[byte] + 0.25) / ((double)sample->length + 64);
}

/* For each bucket, the share of the bytes that it allows at one distance. */
static void measure(const uint8_t buckets[256], const struct sample *sample,
                    double shares[BUCKETS]) {
    for (size_t bucket = 0; bucket < BUCKETS; bucket++)
        shares[bucket] = 0;
    for (size_t byte = 0; byte < 256;) {
        const uint8_t same = buckets[byte];
        double share = 0;
        while (byte < 256 && buckets[byte] == same)
            share += sample->shares[byte++];
        for (unsigned bits = same; bits; bits &= bits - 1)
            shares[__builtin_ctz(bits)] += share;
    }
}

struct selection {
    double shares[LITERAL_BYTES][BUCKETS];
    double rates[BUCKETS]; /* under the tests chosen so far */
    unsigned chosen;       /* a bit for each distance */
};

static void start(struct selection *selection, const struct literal_bytes *literal,
                  const struct sample *sample) {
    selection->chosen = 0;
    for (size_t distance = 0; distance < LITERAL_BYTES; distance++)
        measure(literal->buckets[distance], sample, selection->shares[distance]);
    for (size_t bucket = 0; bucket < BUCKETS; bucket++)
        selection->rates[bucket] = 1;
}

static double rate_with(const struct selection *selection, size_t distance) {
    double rate = 0;
    for (size_t bucket = 0; bucket < BUCKETS; bucket++)
        rate += selection->rates[bucket] * selection->shares[distance][bucket];
    return rate;
}

/* Adds the distance with the least rate plus surcharge, and returns it. */
static size_t add_best(struct selection *selection, const double surcharges[LITERAL_BYTES],
                       double *rate) {
    size_t best = LITERAL_BYTES;
    for (size_t distance = 0; distance < LITERAL_BYTES; distance++) {
        const double own = rate_with(selection, distance) + surcharges[distance];
        if (!(selection->chosen >> distance & 1) && (best == LITERAL_BYTES || own < *rate))
            best = distance, *rate = own;
    }
    selection->chosen |= 1U << best;
    for (size_t bucket = 0; bucket < BUCKETS; bucket++)
        selection->rates[bucket] *= selection->shares[best][bucket];
    return best;
}

double literal_rate(const struct literal_bytes *literal, const struct sample *sample) {
    static const double none[LITERAL_BYTES];
    struct selection selection;
    double rate = 1;
    size_t hits = 0;
    start(&selection, literal, sample);
    for (size_t i = 0; i < PROBE_TESTS; i++)
        add_best(&selection, none, &rate);
    for (size_t at = 0; at < sample->length && hits <= sample->length / 8; at++)
        hits += literal_is_at(literal, sample->text + at);
    return rate + (double)hits / ((double)sample->length + 1);
}

/* A test sees the halves of a byte apart, and so allows more than the literal does. */
static void widen(const uint8_t buckets[256], struct probe_test *test, uint8_t widened[256]) {
    for (size_t byte = 0; byte < 256; byte++) {
        test->low[byte & 15] |= buckets[byte];
        test->high[byte >> 4] |= buckets[byte];
    }
    for (size_t byte = 0; byte < 256; byte++)
        widened[byte] = test->low[byte & 15] & test->high[byte >> 4];
}

/* `passing` has the buckets that pass the chosen tests at each position of the sample. */
static void count_passing(const struct literal_bytes *tested, const struct sample *sample,
                          const uint8_t *passing, double shares[LITERAL_BYTES]) {
    size_t counts[LITERAL_BYTES] = {0};
    for (size_t at = 0; at < sample->length; at++)
        for (size_t distance = 0; passing[at] && distance < LITERAL_BYTES; distance++)
            counts[distance] +=
                (passing[at] & tested->buckets[distance][sample->text[at + distance]]) != 0;
    for (size_t distance = 0; distance < LITERAL_BYTES; distance++)
        shares[distance] = (double)counts[distance] / ((double)sample->length + 1);
}

void literal_probe(struct probe *probe, const struct literal_bytes *literal,
                   const struct sample *sample) {
    const double rare_enough = 1.0 / 40000;
    struct probe_test tests[LITERAL_BYTES] = {0};
    struct literal_bytes tested;
    struct selection selection;
    uint8_t passing[SAMPLE_LIMIT];
    double rate = 1, shares[LITERAL_BYTES];
    for (size_t distance = 0; distance < LITERAL_BYTES; distance++)
        widen(literal->buckets[distance], &tests[distance], tested.buckets[distance]);
    start(&selection, &tested, sample);
    memset(passing, UINT8_MAX, sizeof passing);
    for (probe->count = 0;
         probe->count < PROBE_TESTS && (probe->count < 2 || rate > rare_enough);) {
        count_passing(&tested, sample, passing, shares);
        const size_t distance = add_best(&selection, shares, &rate);
        tests[distance].distance = distance;
        probe->tests[probe->count++] = tests[distance];
        for (size_t at = 0; at < sample->length; at++)
            passing[at] &= tested.buckets[distance][sample->text[at + distance]];
    }
    for (size_t i = probe->count; i < PROBE_TESTS; i++)
        probe->tests[i] = probe->tests[0];
}
