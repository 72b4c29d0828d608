/* The kernels for x86-64 with AVX-512 and its byte permutes, which CPUs have that do not slow down
 * for it. What wider vectors do not speed up is left to AVX2. */
#include "simd/kernels.h"

#ifdef __x86_64__

#include <immintrin.h>
#include <string.h>

#include "base/vec.h"

#define AVX512 __attribute__((target("avx512bw,avx512vbmi,avx512vbmi2,bmi,popcnt")))

static bool usable(void) {
    return avx2_kernels.usable() && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vbmi2");
}

AVX512 static inline __m512i load(const void *from) {
    return _mm512_loadu_si512(from);
}

AVX512 static inline __m512i copies(uint8_t byte) {
    return _mm512_set1_epi8((char)byte);
}

AVX512 static struct survey survey(const uint8_t *bytes, size_t count) {
    const size_t bulk = count / 64 * 64;
    struct survey result = avx2_kernels.survey(bytes + bulk, count - bulk);
    __m512i all = _mm512_setzero_si512(), from_cr = copies(UINT8_MAX);
    for (size_t i = 0; i < bulk; i += 64) {
        const __m512i block = load(bytes + i);
        all = _mm512_or_si512(all, block);
        from_cr = _mm512_min_epu8(from_cr, _mm512_xor_si512(block, copies('\r')));
        result.newlines += (size_t)_mm_popcnt_u64(_mm512_cmpeq_epi8_mask(block, copies('\n')));
    }
    result.high |= _mm512_movepi8_mask(all) != 0;
    result.cr |= _mm512_testn_epi8_mask(from_cr, from_cr) != 0;
    return result;
}

/* The permute ignores all but the low six bits of an index, and the table repeats every sixteen. */
AVX512 static inline __m512i look_up(const uint8_t table[16], __m512i halves) {
    return _mm512_permutexvar_epi8(halves,
                                   _mm512_broadcast_i32x4(_mm_loadu_si128((const void *)table)));
}

AVX512 static inline __attribute__((always_inline)) size_t
find_by_tests(const uint8_t *bytes, size_t count, const struct probe *probe, size_t tests) {
    size_t i = 0;
    for (; i + 64 <= count; i += 64) {
        __m512i buckets = copies(UINT8_MAX);
#pragma GCC unroll 4
        for (size_t k = 0; k < tests; k++) {
            const struct probe_test *const test = &probe->tests[k];
            const __m512i block = load(bytes + i + test->distance);
            buckets = _mm512_and_si512(
                buckets, _mm512_and_si512(look_up(test->low, block),
                                          look_up(test->high, _mm512_srli_epi16(block, 4))));
        }
        const uint64_t passed = _mm512_test_epi8_mask(buckets, buckets);
        if (passed)
            return i + _tzcnt_u64(passed);
    }
    return i + avx2_kernels.find_probe(bytes + i, count - i, probe);
}

AVX512 static size_t find_probe(const uint8_t *bytes, size_t count, const struct probe *probe) {
    return probe->count == 2   ? find_by_tests(bytes, count, probe, 2)
           : probe->count == 3 ? find_by_tests(bytes, count, probe, 3)
                               : find_by_tests(bytes, count, probe, PROBE_TESTS);
}

AVX512 static inline uint64_t flag_bits(const uint16_t *ids, __m512i flags) {
    const __m512i lacking = _mm512_andnot_si512(load(ids), flags);
    return _mm512_testn_epi16_mask(lacking, lacking);
}

AVX512 static inline uint32_t change_bits(const uint16_t *ids) {
    return _mm512_cmpneq_epi16_mask(load(ids), load(ids + 1));
}

/* Stores `first` plus the place of each bit, 16 in a round, and at least so many rounds. */
AVX512 static inline void store_places(uint64_t bits, size_t first, size_t rounds, uint32_t *to) {
    const __m512i every_place = _mm512_set_epi64(
        0x3F3E3D3C3B3A3938, 0x3736353433323130, 0x2F2E2D2C2B2A2928, 0x2726252423222120,
        0x1F1E1D1C1B1A1918, 0x1716151413121110, 0x0F0E0D0C0B0A0908, 0x0706050403020100);
    const size_t count = MAX((size_t)_mm_popcnt_u64(bits), 16 * rounds);
    __m512i places = _mm512_mask_compress_epi8(every_place, bits, every_place);
    for (size_t i = 0; i < count; i += 16, places = _mm512_alignr_epi32(places, places, 4))
        _mm512_storeu_si512(to + i,
                            _mm512_add_epi32(_mm512_cvtepu8_epi32(_mm512_castsi512_si128(places)),
                                             _mm512_set1_epi32((int)first)));
}

AVX512 static size_t find_flagged(const uint16_t *ids, size_t count, uint16_t flags,
                                  uint32_t *indexes, size_t limit) {
    const __m512i wanted = _mm512_set1_epi16((short)flags);
    enum { SPAN = 4096 };
    size_t found = 0, rounds = 1;
    for (size_t i = 0; i < count && found <= limit;) {
        const size_t before = found;
        for (const size_t end = MIN(i + SPAN, count); i < end && found <= limit; i += 64) {
            uint64_t bits = flag_bits(ids + i, wanted) | flag_bits(ids + i + 32, wanted) << 32;
            if (count - i < 64)
                bits &= ((uint64_t)1 << (count - i)) - 1;
            if (rounds | bits)
                store_places(bits, i, rounds, indexes + found);
            found += (size_t)_mm_popcnt_u64(bits);
        }
        /* As many rounds as were needed of late, so the branches are foreseen. */
        rounds = found - before < 8 ? 0 : MIN((found - before + 320) / 1024 + 1, 4);
    }
    return found;
}

AVX512 static void pair_classes(const uint8_t *bytes, size_t count, const uint8_t classes[128],
                                uint8_t factor, uint16_t *pairs) {
    const __m512i weights = _mm512_set1_epi16((short)(factor | 1 << 8));
    const __m512i low = load(classes), high = load(classes + 64);
    size_t i = 0;
    for (; i + 32 <= count; i += 32) {
        const __m512i block = load(bytes + 2 * i);
        const __m512i found = _mm512_mask_sub_epi8(_mm512_permutex2var_epi8(low, block, high),
                                                   _mm512_movepi8_mask(block), block, copies(0x80));
        _mm512_storeu_si512(pairs + i, _mm512_maddubs_epi16(found, weights));
    }
    portable_kernels.pair_classes(bytes + 2 * i, count - i, classes, factor, pairs + i);
}

AVX512 static size_t pack(const uint16_t *ids, size_t count, uint8_t *changes, uint16_t *values) {
    size_t found = 0, i = 0;
    for (; i + 32 <= count; i += 32) {
        const uint32_t bits = change_bits(ids + i);
        const __m512i block = load(ids + i + 1);
        memcpy(changes + i / 8, &bits, sizeof bits);
        _mm512_storeu_si512(values + found, _mm512_mask_compress_epi16(block, bits, block));
        found += (size_t)_mm_popcnt_u32(bits);
    }
    return found + portable_kernels.pack(ids + i, count - i, changes + i / 8, values + found);
}

const struct kernels avx512_kernels = {"avx512",    usable,       survey,       find_probe,
                                       avx2_fill,   find_flagged, pair_classes, pack,
                                       avx2_unpack, avx2_checksum};

#endif
