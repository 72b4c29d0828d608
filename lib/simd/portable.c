/* The kernels in plain C: the reference for the others, and the fallback. */
#include "simd/kernels.h"

static bool always(void) {
    return true;
}

static struct survey survey(const uint8_t *bytes, size_t count) {
    size_t newlines = 0;
    unsigned all = 0, cr = 0;
    for (size_t i = 0; i < count; i++) {
        newlines += bytes[i] == '\n';
        cr |= bytes[i] == '\r';
        all |= bytes[i];
    }
    return (struct survey){newlines, all >= 0x80, cr};
}

static bool passes(const uint8_t *bytes, const struct probe *probe) {
    unsigned buckets = UINT8_MAX;
    for (const struct probe_test *test = probe->tests;
         buckets && test < probe->tests + probe->count; test++)
        buckets &= test->low[bytes[test->distance] & 15] & test->high[bytes[test->distance] >> 4];
    return buckets;
}

static size_t find_probe(const uint8_t *bytes, size_t count, const struct probe *probe) {
    size_t i = 0;
    while (i < count && !passes(bytes + i, probe))
        i++;
    return i;
}

static void fill(uint16_t *ids, size_t count, uint16_t id) {
    for (size_t i = 0; i < count; i++)
        ids[i] = id;
}

static size_t find_flagged(const uint16_t *ids, size_t count, uint16_t flags, uint32_t *indexes,
                           size_t limit) {
    size_t found = 0;
    for (size_t i = 0; i < count && found <= limit; i++) {
        indexes[found] = (uint32_t)i;
        found += (ids[i] & flags) == flags;
    }
    return found;
}

static void pair_classes(const uint8_t *bytes, size_t count, const uint8_t classes[128],
                         uint8_t factor, uint16_t *pairs) {
    uint8_t all[256];
    for (size_t byte = 0; count && byte < sizeof all; byte++)
        all[byte] = byte < 0x80 ? classes[byte] : (uint8_t)(byte - 0x80);
    for (size_t i = 0; i < count; i++)
        pairs[i] = (uint16_t)(all[bytes[2 * i]] * factor + all[bytes[2 * i + 1]]);
}

static size_t pack(const uint16_t *ids, size_t count, uint8_t *changes, uint16_t *values) {
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        const unsigned changed = ids[i + 1] != ids[i];
        changes[i / 8] = (uint8_t)((i % 8 ? changes[i / 8] : 0) | changed << i % 8);
        values[found] = ids[i + 1];
        found += changed;
    }
    return found;
}

static void unpack(uint16_t *ids, size_t count, const uint8_t *changes, const uint16_t *values) {
    const uint16_t *value = values - 1;
    ids[0] = *value;
    for (size_t i = 0; i < count; i++) {
        value += changes[i / 8] >> i % 8 & 1;
        ids[i + 1] = *value;
    }
}

/* The remainder of each of a byte's bits, combined by the preprocessor into the usual table. */
#define TERM(n, bit, remainder) ((n) >> (bit)&1 ? (remainder) : 0)
#define ENTRY(n)                                                                                   \
    (TERM(n, 0, 0xF26B8303U) ^ TERM(n, 1, 0xE13B70F7U) ^ TERM(n, 2, 0xC79A971FU) ^                 \
     TERM(n, 3, 0x8AD958CFU) ^ TERM(n, 4, 0x105EC76FU) ^ TERM(n, 5, 0x20BD8EDEU) ^                 \
     TERM(n, 6, 0x417B1DBCU) ^ TERM(n, 7, 0x82F63B78U))
#define FOUR(n) ENTRY(n), ENTRY((n) + 1), ENTRY((n) + 2), ENTRY((n) + 3)
#define SIXTEEN(n) FOUR(n), FOUR((n) + 4), FOUR((n) + 8), FOUR((n) + 12)
#define SIXTY_FOUR(n) SIXTEEN(n), SIXTEEN((n) + 16), SIXTEEN((n) + 32), SIXTEEN((n) + 48)

static uint32_t checksum(uint32_t sum, const uint8_t *bytes, size_t count) {
    static const uint32_t table[256] = {SIXTY_FOUR(0), SIXTY_FOUR(64), SIXTY_FOUR(128),
                                        SIXTY_FOUR(192)};
    sum = ~sum;
    for (size_t i = 0; i < count; i++)
        sum = sum >> 8 ^ table[(sum ^ bytes[i]) & 0xFF];
    return ~sum;
}

const struct kernels portable_kernels = {"portable",   always,       survey, find_probe, fill,
                                         find_flagged, pair_classes, pack,   unpack,     checksum};
