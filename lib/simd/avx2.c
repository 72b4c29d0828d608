/* The kernels for x86-64 with AVX2. Only these functions are compiled for it. */
#include "simd/kernels.h"

#ifdef __x86_64__

#include <immintrin.h>
#include <string.h>

#include "base/vec.h"

#define AVX2 __attribute__((target("avx2,bmi,popcnt,sse4.2,pclmul")))

static bool usable(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("popcnt") && __builtin_cpu_supports("pclmul");
}

AVX2 static inline __m256i load(const void *from) {
    return _mm256_loadu_si256(from);
}

AVX2 static inline uint32_t signs(__m256i bytes) {
    return (uint32_t)_mm256_movemask_epi8(bytes);
}

/* The sign bits of 32 words, in order. */
AVX2 static inline uint32_t word_signs(__m256i first, __m256i second) {
    return signs(_mm256_permute4x64_epi64(_mm256_packs_epi16(first, second), 0xD8));
}

AVX2 static struct survey survey(const uint8_t *bytes, size_t count) {
    const size_t bulk = count / 32 * 32;
    struct survey result = portable_kernels.survey(bytes + bulk, count - bulk);
    __m256i all = _mm256_setzero_si256(), cr = all;
    for (size_t i = 0; i < bulk;) {
        __m256i newlines = _mm256_setzero_si256(); /* a count in each byte */
#pragma GCC unroll 4
        for (const size_t end = MIN(i + (size_t)32 * UINT8_MAX, bulk); i < end; i += 32) {
            const __m256i block = load(bytes + i);
            all = _mm256_or_si256(all, block);
            cr = _mm256_or_si256(cr, _mm256_cmpeq_epi8(block, _mm256_set1_epi8('\r')));
            newlines = _mm256_sub_epi8(newlines, _mm256_cmpeq_epi8(block, _mm256_set1_epi8('\n')));
        }
        uint64_t sums[4];
        _mm256_storeu_si256((void *)sums, _mm256_sad_epu8(newlines, _mm256_setzero_si256()));
        result.newlines += sums[0] + sums[1] + sums[2] + sums[3];
    }
    result.high |= signs(all) != 0;
    result.cr |= signs(cr) != 0;
    return result;
}

AVX2 static inline __m256i look_up(const uint8_t table[16], __m256i halves) {
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)table)),
                               _mm256_and_si256(halves, _mm256_set1_epi8(15)));
}

AVX2 static inline __attribute__((always_inline)) size_t
find_by_tests(const uint8_t *bytes, size_t count, const struct probe *probe, size_t tests) {
    size_t i = 0;
    for (; i + 32 <= count; i += 32) {
        __m256i buckets = _mm256_set1_epi8(-1);
#pragma GCC unroll 4
        for (size_t k = 0; k < tests; k++) {
            const struct probe_test *const test = &probe->tests[k];
            const __m256i block = load(bytes + i + test->distance);
            buckets = _mm256_and_si256(
                buckets, _mm256_and_si256(look_up(test->low, block),
                                          look_up(test->high, _mm256_srli_epi16(block, 4))));
        }
        const uint32_t passed = ~signs(_mm256_cmpeq_epi8(buckets, _mm256_setzero_si256()));
        if (passed)
            return i + _tzcnt_u32(passed);
    }
    return i + portable_kernels.find_probe(bytes + i, count - i, probe);
}

AVX2 static size_t find_probe(const uint8_t *bytes, size_t count, const struct probe *probe) {
    return probe->count == 2   ? find_by_tests(bytes, count, probe, 2)
           : probe->count == 3 ? find_by_tests(bytes, count, probe, 3)
                               : find_by_tests(bytes, count, probe, PROBE_TESTS);
}

AVX2 void avx2_fill(uint16_t *ids, size_t count, uint16_t id) {
    const __m256i copies = _mm256_set1_epi16((short)id);
    _mm256_storeu_si256((void *)ids, copies);
    for (size_t i = (32 - (uintptr_t)ids % 32) / 2; i < count; i += 32) {
        _mm256_store_si256((void *)(ids + i), copies);
        _mm256_store_si256((void *)(ids + i + 16), copies);
    }
}

AVX2 static inline __m256i has_flags(const uint16_t *ids, __m256i flags) {
    return _mm256_cmpeq_epi16(_mm256_and_si256(load(ids), flags), flags);
}

AVX2 static inline uint64_t flag_bits(const uint16_t *ids, __m256i flags) {
    return word_signs(has_flags(ids, flags), has_flags(ids + 16, flags));
}

AVX2 static inline uint64_t change_bits(const uint16_t *ids) {
    return ~word_signs(_mm256_cmpeq_epi16(load(ids), load(ids + 1)),
                       _mm256_cmpeq_epi16(load(ids + 16), load(ids + 17)));
}

AVX2 static size_t find_flagged(const uint16_t *ids, size_t count, uint16_t flags,
                                uint32_t *indexes, size_t limit) {
    const __m256i wanted = _mm256_set1_epi16((short)flags);
    enum { SPAN = 4096 };
    size_t found = 0, rounds = 1;
    for (size_t i = 0; i < count && found <= limit;) {
        const size_t before = found;
        for (const size_t end = MIN(i + SPAN, count); i < end && found <= limit; i += 64) {
            uint64_t bits = flag_bits(ids + i, wanted) | flag_bits(ids + i + 32, wanted) << 32;
            if (count - i < 64)
                bits &= ((uint64_t)1 << (count - i)) - 1;
            uint32_t *to = indexes + found;
            found += (size_t)_mm_popcnt_u64(bits);
            for (size_t round = 0; (round < rounds) | (bits != 0); round++) {
#pragma GCC unroll 3
                for (int k = 0; k < 3; k++, bits = _blsr_u64(bits))
                    *to++ = (uint32_t)(i + _tzcnt_u64(bits));
            }
        }
        /* A few more are stored than were needed of late, wanted or not, so the branch is foreseen.
         */
        rounds = found - before < 12 ? 0 : MIN((found - before + 80) / 128 + 1, 21);
    }
    return found;
}

/* A shuffle looks up 16 entries, and gives 0 for a negative index. So with the byte less 16 k as
 * the index into the k-th row's difference from the row before, the XOR of all eight is the entry.
 */
AVX2 static void pair_classes(const uint8_t *bytes, size_t count, const uint8_t classes[128],
                              uint8_t factor, uint16_t *pairs) {
    const __m256i weights = _mm256_set1_epi16((short)(factor | 1 << 8));
    __m256i rows[8], before = _mm256_setzero_si256();
    size_t i = 0;
    for (size_t k = 0; k < LENGTH(rows); k++) {
        const __m256i row =
            _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)(classes + 16 * k)));
        rows[k] = _mm256_xor_si256(row, before);
        before = row;
    }
    for (; i + 16 <= count; i += 16) {
        __m256i index = load(bytes + 2 * i),
                found = _mm256_subs_epu8(index, _mm256_set1_epi8(INT8_MIN));
#pragma GCC unroll 8
        for (size_t k = 0; k < LENGTH(rows); k++) {
            found = _mm256_xor_si256(found, _mm256_shuffle_epi8(rows[k], index));
            index = _mm256_subs_epi8(index, _mm256_set1_epi8(16));
        }
        _mm256_storeu_si256((void *)(pairs + i), _mm256_maddubs_epi16(found, weights));
    }
    portable_kernels.pair_classes(bytes + 2 * i, count - i, classes, factor, pairs + i);
}

AVX2 static size_t pack(const uint16_t *ids, size_t count, uint8_t *changes, uint16_t *values) {
    size_t found = 0, i = 0;
    for (; i + 32 <= count; i += 32) {
        const uint32_t bits = (uint32_t)change_bits(ids + i);
        memcpy(changes + i / 8, &bits, sizeof bits);
#pragma GCC unroll 8
        for (size_t k = 0; k < 32; k += 4) {
            const uint32_t four = bits >> k & 15;
            const __m128i gathered =
                _mm_shuffle_epi8(_mm_loadl_epi64((const void *)(ids + i + k + 1)),
                                 _mm_loadl_epi64((const void *)pack_shuffles[four]));
            _mm_storel_epi64((void *)(values + found), gathered);
            found += (size_t)_mm_popcnt_u32(four);
        }
    }
    return found + portable_kernels.pack(ids + i, count - i, changes + i / 8, values + found);
}

/* Column k of eight takes the value that lies as many places on as there are changes up to k. */
AVX2 void avx2_unpack(uint16_t *ids, size_t count, const uint8_t *changes, const uint16_t *values) {
    size_t i = 0;
    ids[0] = values[-1];
    for (; i + 8 <= count; i += 8) {
        const uint32_t bits = changes[i / 8];
        const __m128i shuffle = _mm_loadu_si128((const void *)unpack_shuffles[bits >> 1]);
        const __m128i window = _mm_loadu_si128((const void *)(values - 1 + (bits & 1)));
        _mm_storeu_si128((void *)(ids + i + 1), _mm_shuffle_epi8(window, shuffle));
        values += _mm_popcnt_u32(bits);
    }
    portable_kernels.unpack(ids + i, count - i, changes + i / 8, values);
}

AVX2 static inline uint64_t add_word(uint64_t sum, const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return _mm_crc32_u64(sum, word);
}

enum { STRIPE = 1024 };

/* The remainder after STRIPE more zero bytes. The factor is x^(8 STRIPE - 33) mod the polynomial.
 */
AVX2 static inline uint64_t skip_stripe(uint64_t sum) {
    const __m128i product =
        _mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)sum), _mm_cvtsi64_si128(0x170076FA), 0);
    return _mm_crc32_u64(0, (uint64_t)_mm_cvtsi128_si64(product));
}

/* The instruction takes three cycles but can start every cycle, so three stripes go at once. */
AVX2 uint32_t avx2_checksum(uint32_t start, const uint8_t *bytes, size_t count) {
    const size_t stripe = STRIPE;
    uint64_t sum = ~start;
    for (; count >= 3 * stripe; bytes += 3 * stripe, count -= 3 * stripe) {
        uint64_t second = 0, third = 0;
        for (size_t i = 0; i < stripe; i += 8) {
            sum = add_word(sum, bytes + i);
            second = add_word(second, bytes + stripe + i);
            third = add_word(third, bytes + 2 * stripe + i);
        }
        sum = skip_stripe(skip_stripe(sum) ^ second) ^ third;
    }
    for (; count >= 8; bytes += 8, count -= 8)
        sum = add_word(sum, bytes);
    return portable_kernels.checksum(~(uint32_t)sum, bytes, count);
}

const struct kernels avx2_kernels = {"avx2",      usable,       survey,       find_probe,
                                     avx2_fill,   find_flagged, pair_classes, pack,
                                     avx2_unpack, avx2_checksum};

#endif
