#include "format/runs.h"

enum { NARROW_SETS = 256 }; /* with no more, a change takes one byte instead of two */

void runs_coder_free(struct runs_coder *coder) {
    free(coder->values.at);
    free(coder->ids.at);
    free(coder->changes.at);
    free(coder->indexes.at);
    free(coder->numbers);
    edge_free(&coder->set);
}

/* Numbers the ids among the values as they come, and spells the values by number. */
static inline __attribute__((always_inline)) void number_values(struct runs_coder *coder,
                                                                size_t count, bool narrow) {
    const uint16_t *const values = coder->values.at;
    uint16_t *const numbers = coder->numbers;
    uint8_t *const to = coder->indexes.at;
    size_t known = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        const uint16_t id = values[i];
        if (__builtin_expect(!numbers[id], 0)) {
            coder->ids.at[known++] = id;
            numbers[id] = (uint16_t)known;
        }
        const unsigned number = numbers[id] - 1U;
        if (narrow)
            to[i] = (uint8_t)number;
        else
            to[2 * i] = (uint8_t)number, to[2 * i + 1] = (uint8_t)(number >> 8);
    }
    coder->ids.count = known;
    coder->indexes.count = narrow ? count : 2 * count;
    for (size_t i = 0; i < known; i++)
        numbers[coder->ids.at[i]] = 0;
}

void put_runs(struct buffer *out, struct runs_coder *coder, const struct kernels *kernels,
              const struct piece *piece) {
    const size_t length = piece->length, change_bytes = (length + 7) / 8;
    if ((!coder->numbers && !(coder->numbers = calloc(ID_COUNT, sizeof *coder->numbers))) ||
        !vec_reserve(&coder->values, length + KERNEL_PADDING) ||
        !vec_reserve(&coder->indexes, 2 * length + 1) || !vec_reserve(&coder->ids, ID_COUNT) ||
        !vec_reserve(&coder->changes, change_bytes + 1)) {
        out->failed = true;
        return;
    }
    const size_t count = kernels->pack(piece->columns, length, coder->changes.at, coder->values.at);
    number_values(coder, count, true);
    if (coder->ids.count > NARROW_SETS)
        number_values(coder, count, false);
    put_number(out, coder->ids.count);
    for (size_t i = 0; i < coder->ids.count; i++) {
        put_number(out, sets_is_inner(piece->sets, coder->ids.at[i]));
        put_set(out, sets_get(piece->sets, coder->ids.at[i]));
    }
    buffer_add(out, coder->changes.at, change_bytes);
    buffer_add(out, coder->indexes.at, coder->indexes.count);
}

/* False if the cache is full. */
static bool get_dictionary(struct wire *wire, struct runs_coder *coder, struct cache *cache) {
    const size_t count = coder->ids.count = get_u32(wire, ID_COUNT);
    bool fits = true;
    if (!wire_allocated(wire, vec_reserve(&coder->ids, ID_COUNT)))
        return false;
    for (size_t i = 0; i < count && !wire->bad; i++) {
        const bool inner = get_u32(wire, 1);
        get_set(wire, cache->automaton, &coder->set);
        const struct set set = edge_set(&coder->set);
        if (wire_expect(wire, set.count && set.at[0] != TERMINAL_START) && fits)
            fits = (coder->ids.at[i] = set_dfa_id(&cache->dfa, set, inner));
    }
    return fits;
}

static size_t count_changes(const uint8_t *changes, size_t length) {
    size_t count = 0, at = 0;
    for (uint64_t word; at + 64 <= length; at += 64) {
        memcpy(&word, changes + at / 8, sizeof word);
        word -= word >> 1 & 0x5555555555555555U;
        word = (word & 0x3333333333333333U) + (word >> 2 & 0x3333333333333333U);
        count += ((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56;
    }
    for (; at < length; at++)
        count += changes[at / 8] >> at % 8 & 1;
    return count;
}

/* Returns whether all were in range. */
static bool translate(const struct runs_coder *coder, const uint8_t *from, size_t count,
                      uint16_t *values) {
    const uint16_t *const ids = coder->ids.at;
    unsigned strays = 0;
    if (coder->ids.count > NARROW_SETS) {
        for (size_t i = 0; i < count; i++) {
            const size_t number = from[2 * i] | (size_t)from[2 * i + 1] << 8;
            if (number >= coder->ids.count)
                return false;
            values[i] = ids[number];
        }
        return true;
    }
    uint32_t checked[NARROW_SETS];
    for (size_t i = 0; i < NARROW_SETS; i++)
        checked[i] = i < coder->ids.count ? ids[i] : ID_COUNT;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        strays |= checked[from[i]];
        values[i] = (uint16_t)checked[from[i]];
    }
    return strays < ID_COUNT;
}

void get_runs(struct wire *wire, struct runs_coder *coder, struct cache *cache,
              struct piece *piece) {
    const bool fits = get_dictionary(wire, coder, cache);
    const uint8_t *const changes = get_raw(wire, (piece->length + 7) / 8);
    const size_t count = wire->bad ? 0 : count_changes(changes, piece->length);
    const uint8_t *const numbers =
        get_raw(wire, coder->ids.count <= NARROW_SETS ? count : 2 * count);
    uint16_t *const values = cache->reached, *const columns = cache->cleaned;
    if (wire->bad || !fits || !(values[0] = set_dfa_id(&cache->dfa, piece->in, false)) ||
        !wire_expect(wire, translate(coder, numbers, count, values + 1)))
        return;
    cache->strategy.run->kernels->unpack(columns, piece->length, changes, values + 1);
    const uint16_t first = columns[piece->length ? 1 : 0];
    wire_expect(wire,
                !sets_is_inner(&cache->dfa.sets, first) &&
                    (!piece->length || sets_get(&cache->dfa.sets, first).at[0] != TERMINAL_START));
    if (wire_expect(wire,
                    set_equal(sets_get(&cache->dfa.sets, columns[piece->length]), piece->out)))
        piece->columns = columns;
}
