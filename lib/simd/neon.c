/* The kernels for AArch64, where NEON is always present and the CRC instructions nearly always. */
#include "simd/kernels.h"

#ifdef __AARCH64EL__

#include <arm_neon.h>
#include <string.h>
#ifdef __linux__
#include <sys/auxv.h>
#endif

static bool usable(void) {
    return true;
}

static struct survey survey(const uint8_t *bytes, size_t count) {
    const size_t bulk = count / 16 * 16;
    struct survey result = portable_kernels.survey(bytes + bulk, count - bulk);
    uint8x16_t all = vdupq_n_u8(0), cr = all;
    for (size_t i = 0; i < bulk;) {
        uint8x16_t newlines = vdupq_n_u8(0);
        for (int turns = 0; turns < UINT8_MAX && i < bulk; turns++, i += 16) {
            const uint8x16_t block = vld1q_u8(bytes + i);
            all = vorrq_u8(all, block);
            cr = vorrq_u8(cr, vceqq_u8(block, vdupq_n_u8('\r')));
            newlines = vsubq_u8(newlines, vceqq_u8(block, vdupq_n_u8('\n')));
        }
        result.newlines += vaddlvq_u8(newlines);
    }
    result.high |= vmaxvq_u8(all) >= 0x80;
    result.cr |= vmaxvq_u8(cr) != 0;
    return result;
}

static inline uint8x16_t buckets_at(const uint8_t *bytes, const struct probe_test *test) {
    const uint8x16_t block = vld1q_u8(bytes + test->distance);
    return vandq_u8(vqtbl1q_u8(vld1q_u8(test->low), vandq_u8(block, vdupq_n_u8(15))),
                    vqtbl1q_u8(vld1q_u8(test->high), vshrq_n_u8(block, 4)));
}

static size_t find_probe(const uint8_t *bytes, size_t count, const struct probe *probe) {
    const struct probe own = *probe;
    size_t i = 0;
    for (; i + 16 <= count; i += 16) {
        uint8x16_t buckets =
            vandq_u8(buckets_at(bytes + i, &own.tests[0]), buckets_at(bytes + i, &own.tests[1]));
        if (own.count > 2)
            buckets = vandq_u8(buckets, vandq_u8(buckets_at(bytes + i, &own.tests[2]),
                                                 buckets_at(bytes + i, &own.tests[3])));
        if (vmaxvq_u8(buckets))
            break;
    }
    return i + portable_kernels.find_probe(bytes + i, count - i, probe);
}

static void fill(uint16_t *ids, size_t count, uint16_t id) {
    for (size_t i = 0; i < count; i += 8)
        vst1q_u16(ids + i, vdupq_n_u16(id));
}

/* One bit for each of eight words that are all ones or all zeros. */
static inline unsigned word_bits(uint16x8_t flags) {
    static const uint16_t weights[8] = {1, 2, 4, 8, 16, 32, 64, 128};
    return vaddvq_u16(vandq_u16(flags, vld1q_u16(weights)));
}

static inline unsigned change_bits(const uint16_t *ids) {
    return word_bits(vmvnq_u16(vceqq_u16(vld1q_u16(ids), vld1q_u16(ids + 1))));
}

static size_t find_flagged(const uint16_t *ids, size_t count, uint16_t flags, uint32_t *indexes,
                           size_t limit) {
    const uint16x8_t wanted = vdupq_n_u16(flags);
    size_t found = 0;
    for (size_t i = 0; i < count && found <= limit; i += 64) {
        uint64_t bits = 0;
        for (size_t k = 0; k < 64; k += 8)
            bits |=
                (uint64_t)word_bits(vceqq_u16(vandq_u16(vld1q_u16(ids + i + k), wanted), wanted))
                << k;
        if (count - i < 64)
            bits &= ((uint64_t)1 << (count - i)) - 1;
        for (; bits; bits &= bits - 1)
            indexes[found++] = (uint32_t)i + (uint32_t)__builtin_ctzll(bits);
    }
    return found;
}

static void pair_classes(const uint8_t *bytes, size_t count, const uint8_t classes[128],
                         uint8_t factor, uint16_t *pairs) {
    const uint8x16x4_t low = vld1q_u8_x4(classes), high = vld1q_u8_x4(classes + 64);
    size_t i = 0;
    for (; i + 8 <= count; i += 8) {
        const uint8x16_t block = vld1q_u8(bytes + 2 * i);
        const uint16x8_t both = vreinterpretq_u16_u8(
            vqtbx4q_u8(vqtbx4q_u8(vandq_u8(block, vdupq_n_u8(0x7F)), low, block), high,
                       vsubq_u8(block, vdupq_n_u8(64))));
        vst1q_u16(pairs + i, vmlal_u8(vshrq_n_u16(both, 8), vmovn_u16(both), vdup_n_u8(factor)));
    }
    portable_kernels.pair_classes(bytes + 2 * i, count - i, classes, factor, pairs + i);
}

static inline size_t gather(uint16_t *values, uint16x4_t ids, unsigned four) {
    const uint8x8_t gathered = vtbl1_u8(vreinterpret_u8_u16(ids), vld1_u8(pack_shuffles[four]));
    vst1_u16(values, vreinterpret_u16_u8(gathered));
    return (size_t)__builtin_popcount(four);
}

static size_t pack(const uint16_t *ids, size_t count, uint8_t *changes, uint16_t *values) {
    size_t found = 0, i = 0;
    for (; i + 8 <= count; i += 8) {
        const uint16x8_t later = vld1q_u16(ids + i + 1);
        const unsigned bits = change_bits(ids + i);
        changes[i / 8] = (uint8_t)bits;
        found += gather(values + found, vget_low_u16(later), bits & 15);
        found += gather(values + found, vget_high_u16(later), bits >> 4);
    }
    return found + portable_kernels.pack(ids + i, count - i, changes + i / 8, values + found);
}

static void unpack(uint16_t *ids, size_t count, const uint8_t *changes, const uint16_t *values) {
    size_t i = 0;
    ids[0] = values[-1];
    for (; i + 8 <= count; i += 8) {
        const unsigned bits = changes[i / 8];
        const uint8x16_t window = vreinterpretq_u8_u16(vld1q_u16(values - 1 + (bits & 1)));
        const uint8x16_t spread = vqtbl1q_u8(window, vld1q_u8(unpack_shuffles[bits >> 1]));
        vst1q_u16(ids + i + 1, vreinterpretq_u16_u8(spread));
        values += __builtin_popcount(bits);
    }
    portable_kernels.unpack(ids + i, count - i, changes + i / 8, values);
}

static bool has_crc(void) {
#if defined(__ARM_FEATURE_CRC32)
    return true;
#elif defined(HWCAP_CRC32)
    return getauxval(AT_HWCAP) & HWCAP_CRC32;
#else
    return false;
#endif
}

static uint32_t checksum(uint32_t sum, const uint8_t *bytes, size_t count) {
    const size_t bulk = has_crc() ? count / 8 * 8 : 0;
    sum = ~sum;
    for (size_t i = 0; i < bulk; i += 8) {
        uint64_t word;
        memcpy(&word, bytes + i, sizeof word);
        /* The compilers disagree on how to enable the intrinsic for one function. */
        __asm__(".arch_extension crc\n\tcrc32cx %w0, %w0, %x1" : "+r"(sum) : "r"(word));
    }
    return portable_kernels.checksum(~sum, bytes + bulk, count - bulk);
}

const struct kernels neon_kernels = {"neon",       usable,       survey, find_probe, fill,
                                     find_flagged, pair_classes, pack,   unpack,     checksum};

#endif
