/* The loops that vector instructions speed up, in one version for each kind of CPU. */
#ifndef SIMD_KERNELS_H
#define SIMD_KERNELS_H

#include "base/error.h"

struct survey {
    size_t newlines;
    bool high; /* a byte is not ASCII */
    bool cr;
};

enum { PROBE_TESTS = 4 };

/* Bytes that must stand at given distances from a position, for any one of eight buckets. A test
 * looks up each half of the text's byte, and gives a bit for each bucket that allows both. This is
 * the method of Hyperscan's Teddy. */
struct probe {
    size_t count; /* of the tests that are needed, from 2; the others let all pass */
    struct probe_test {
        uint8_t low[16], high[16];
        size_t distance;
    } tests[PROBE_TESTS];
};

/* Arrays of ids must be readable and writable this far past their ends. */
enum { KERNEL_PADDING = 80 };

/* Wide loads and stores are quicker from the start of a cache line. */
enum { CACHE_LINE = 64 };

static inline size_t bytes_to_line(const void *at) {
    return -(uintptr_t)at % CACHE_LINE;
}

struct kernels {
    const char *name;
    bool (*usable)(void);

    struct survey (*survey)(const uint8_t *bytes, size_t count);

    /* The first position below `count` that passes the probe, or `count`. Bytes up to the greatest
     * distance past `count` are read. */
    size_t (*find_probe)(const uint8_t *bytes, size_t count, const struct probe *probe);

    /* Stores `count` copies of an id, and perhaps some more. */
    void (*fill)(uint16_t *ids, size_t count, uint16_t id);

    /* Stores the indexes of the ids that have all these flags, and returns their number; past
     * `limit` it may stop early. `indexes` is padded like an array of ids. */
    size_t (*find_flagged)(const uint16_t *ids, size_t count, uint16_t flags, uint32_t *indexes,
                           size_t limit);
    /* For `count` pairs of bytes: the first one's class times `factor`, plus the second's. ASCII is
     * looked up, and any other byte is 0x80 plus its class. Classes and the factor are below 128.
     */
    void (*pair_classes)(const uint8_t *bytes, size_t count, const uint8_t classes[128],
                         uint8_t factor, uint16_t *pairs);

    /* Run-length coding of ids[1] to ids[count]. Bit i of `changes` says that ids[i + 1] differs
     * from ids[i], and `values` has the new id for each such bit. pack returns their number. unpack
     * takes ids[0] from values[-1]. */
    size_t (*pack)(const uint16_t *ids, size_t count, uint8_t *changes, uint16_t *values);
    void (*unpack)(uint16_t *ids, size_t count, const uint8_t *changes, const uint16_t *values);

    /* Continues a CRC-32C, which starts at 0. */
    uint32_t (*checksum)(uint32_t sum, const uint8_t *bytes, size_t count);
};

/* The best that this CPU runs, or the one that REPARSE_KERNEL names; NULL if it cannot run that. */
const struct kernels *kernels_choose(struct reparse_error *error);

/* All that this build has, best first; NULL past the last, which is the portable one. */
const struct kernels *kernels_ranked(size_t rank);

/* The vector versions finish with the portable ones. */
extern const struct kernels portable_kernels;
extern const struct kernels avx2_kernels;
extern const struct kernels avx512_kernels;
extern const struct kernels neon_kernels;

/* These serve AVX-512 too. */
void avx2_fill(uint16_t *ids, size_t count, uint16_t id);
void avx2_unpack(uint16_t *ids, size_t count, const uint8_t *changes, const uint16_t *values);
uint32_t avx2_checksum(uint32_t start, const uint8_t *bytes, size_t count);

/* One gathers the changed ids among four, by their bits. The other spreads values over eight ids,
 * by the bits of all but the first. */
extern const uint8_t pack_shuffles[16][8];
extern const uint8_t unpack_shuffles[128][16];

#endif
