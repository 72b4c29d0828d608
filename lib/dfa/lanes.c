/* One run waits on its own loads, so eight stretches of the array run interleaved. All but the
 * first start from a guess. Each is then run again from the true state only until the two agree,
 * which for most automata takes a few steps. */
#include "dfa/lanes.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))

enum { LANES = 8, BURST = 96 };

/* Constant strides leave the registers to the states. None is near a multiple of the page size, or
 * the lanes would share cache sets. Eight long ones nearly fill a default chunk. */
enum {
    LONG_STRIDE = 170 * BURST,
    MIDDLE_STRIDE = 41 * BURST,
    SHORT_STRIDE = 7 * BURST,
    TINY_STRIDE = BURST
};

_Static_assert(LANES *SHORT_STRIDE == SHORT_BLOCK, "the header tells it");

INLINE ptrdiff_t place(enum course course, size_t step) {
    return course == IDS_BACKWARD ? -(ptrdiff_t)step : (ptrdiff_t)step;
}

INLINE size_t input_at(enum course course, const void *input, ptrdiff_t at) {
    return course == BYTES_FORWARD ? ((const uint8_t *)input)[at] : ((const uint16_t *)input)[at];
}

/* Returns the step before which it stopped: `to`, or where it met what the output held. */
INLINE size_t single(enum course course, const struct pass *pass, size_t from, size_t to,
                     uint16_t *state, bool repairing) {
    struct table *const table = pass->table;
    const void *const input = pass->input;
    uint16_t *const output = pass->output;
    uint16_t now = *state;
    for (; from < to && now; from++) {
        now = table_step(table, now, input_at(course, input, place(course, from)));
        if (repairing && output[place(course, from)] == now)
            break;
        output[place(course, from)] = now;
    }
    *state = now;
    return from;
}

static size_t run_single(const struct pass *pass, size_t from, size_t to, uint16_t *state,
                         bool repairing) {
    if (pass->course == BYTES_FORWARD)
        return single(BYTES_FORWARD, pass, from, to, state, repairing);
    if (pass->course == IDS_FORWARD)
        return single(IDS_FORWARD, pass, from, to, state, repairing);
    return single(IDS_BACKWARD, pass, from, to, state, repairing);
}

static uint16_t repair(const struct pass *pass, size_t from, size_t to, uint16_t state) {
    const size_t agreed = run_single(pass, from, to, &state, true);
    if (agreed > from) {
        meter_add(pass->strategy->run->meter, TALLY_REPAIRS, 1);
        meter_add(pass->strategy->run->meter, TALLY_REPAIRED_BYTES, agreed - from);
    }
    return state && agreed < to ? pass->output[place(pass->course, to - 1)] : state;
}

uint16_t lanes_repair(const struct pass *pass, size_t count, uint16_t start) {
    return repair(pass, 0, count, start);
}

/* CPUs foresee loads but not stores, and eight stores that miss the cache wait for each other. */
INLINE void prefetch_lanes(enum course course, size_t stride, const uint16_t *output) {
    enum { LINE_IDS = 32 };
#pragma GCC unroll 24
    for (size_t i = 0; i < LANES * BURST / LINE_IDS; i++)
        __builtin_prefetch(output + place(course, i % LANES * stride + i / LANES * LINE_IDS), 1);
}

/* Nothing is checked here. A lane that meets an unknown transition stays in state 0. */
INLINE void burst(enum course course, enum table_layout layout, size_t stride,
                  const struct pass *pass, size_t from, uint16_t states[LANES]) {
    const struct table table = *pass->table;
    const ptrdiff_t width = course == BYTES_FORWARD ? 1 : 2, step = place(course, 1);
    const uint8_t *input = (const uint8_t *)pass->input + place(course, from) * width;
    uint16_t *output = pass->output + place(course, from);
    size_t now[LANES];
#pragma GCC unroll 8
    for (size_t lane = 0; lane < LANES; lane++)
        now[lane] = states[lane];
    prefetch_lanes(course, stride, output);
    for (const uint16_t *const end = output + step * BURST; output != end;
         input += step * width, output += step) {
#pragma GCC unroll 8
        for (size_t lane = 0; lane < LANES; lane++) {
            const ptrdiff_t at = place(course, lane * stride);
            now[lane] = table_peek(layout, &table, now[lane], input_at(course, input, at));
            output[at] = (uint16_t)now[lane];
        }
    }
#pragma GCC unroll 8
    for (size_t lane = 0; lane < LANES; lane++)
        states[lane] = (output - step)[place(course, lane * stride)];
}

INLINE void burst_of_pairs(size_t stride, const struct pass *pass, size_t from,
                           uint16_t states[LANES]) {
    const uint64_t *const entries = pass->pairs->entries;
    const uint16_t *input = pass->paired + from / 2;
    uint16_t *output = pass->output + from;
    uint64_t now[LANES];
#pragma GCC unroll 8
    for (size_t lane = 0; lane < LANES; lane++)
        now[lane] = pass->pairs->rows[states[lane]];
    prefetch_lanes(BYTES_FORWARD, stride, output);
    for (const uint16_t *const end = output + BURST; output != end; input++, output += 2) {
#pragma GCC unroll 8
        for (size_t lane = 0; lane < LANES; lane++) {
            const uint64_t entry = entries[now[lane] + input[lane * stride / 2]];
            const uint32_t both = (uint32_t)entry;
            memcpy(output + lane * stride, &both, sizeof both);
            now[lane] = entry >> 32;
        }
    }
#pragma GCC unroll 8
    for (size_t lane = 0; lane < LANES; lane++)
        states[lane] = (output - 1)[lane * stride];
}

__attribute__((noinline)) static void run_pairs(const struct pass *pass, size_t stride, size_t from,
                                                uint16_t states[LANES]) {
    if (stride == LONG_STRIDE)
        burst_of_pairs(LONG_STRIDE, pass, from, states);
    else if (stride == MIDDLE_STRIDE)
        burst_of_pairs(MIDDLE_STRIDE, pass, from, states);
    else
        burst_of_pairs(SHORT_STRIDE, pass, from, states);
}

INLINE void burst_by_stride(enum course course, enum table_layout layout, size_t stride,
                            const struct pass *pass, size_t from, uint16_t states[LANES]) {
    if (stride == LONG_STRIDE)
        burst(course, layout, LONG_STRIDE, pass, from, states);
    else if (stride == MIDDLE_STRIDE)
        burst(course, layout, MIDDLE_STRIDE, pass, from, states);
    else if (stride == SHORT_STRIDE)
        burst(course, layout, SHORT_STRIDE, pass, from, states);
    else
        burst(course, layout, TINY_STRIDE, pass, from, states);
}

/* A table that reads bytes has keys. */
__attribute__((noinline)) static void run_burst(const struct pass *pass, size_t stride, size_t from,
                                                uint16_t states[LANES]) {
    const enum table_layout layout = pass->table->layout;
    if (pass->course == BYTES_FORWARD)
        burst_by_stride(BYTES_FORWARD, TABLE_ROWS, stride, pass, from, states);
    else if (pass->course == IDS_FORWARD && layout == TABLE_FLAT)
        burst_by_stride(IDS_FORWARD, TABLE_FLAT, stride, pass, from, states);
    else if (pass->course == IDS_FORWARD)
        burst_by_stride(IDS_FORWARD, TABLE_ROWS, stride, pass, from, states);
    else if (layout == TABLE_FLAT)
        burst_by_stride(IDS_BACKWARD, TABLE_FLAT, stride, pass, from, states);
    else
        burst_by_stride(IDS_BACKWARD, TABLE_ROWS, stride, pass, from, states);
}

/* Runs one lane's burst again, computing what was unknown. */
static uint16_t redo(const struct pass *pass, size_t from, uint16_t start) {
    uint16_t state = start;
    run_single(pass, from, from + BURST, &state, false);
    if (state && pass->pairs)
        pairs_learn(pass->pairs, start, pass->paired + from / 2, pass->output + from, BURST / 2);
    return state;
}

static uint16_t run_block(const struct pass *pass, size_t from, size_t stride, uint16_t start,
                          uint16_t guess) {
    uint16_t states[LANES];
    for (size_t lane = 0; lane < LANES; lane++)
        states[lane] = lane ? guess : start;
    for (size_t at = from; at < from + stride; at += BURST) {
        uint16_t after[LANES];
        for (size_t lane = 0; lane < LANES; lane++)
            after[lane] = states[lane];
        (pass->pairs ? run_pairs : run_burst)(pass, stride, at, after);
        for (size_t lane = 0; lane < LANES; lane++)
            if (!(states[lane] =
                      after[lane] ? after[lane] : redo(pass, at + lane * stride, states[lane])))
                return 0;
    }
    uint16_t state = states[0];
    for (size_t lane = 1; lane < LANES && state; lane++)
        state = repair(pass, from + lane * stride, from + (lane + 1) * stride, state);
    return state;
}

uint16_t lanes_run(const struct pass *pass, size_t count, uint16_t start, uint16_t guess) {
    static const size_t strides[] = {LONG_STRIDE, MIDDLE_STRIDE, SHORT_STRIDE, TINY_STRIDE};
    /* Over text, a guess takes too long to come right for the last. */
    const size_t usable = strategy_allows(pass->strategy, PATH_LANES)
                              ? LENGTH(strides) - (pass->table->keys != NULL)
                              : 0;
    size_t done = 0;
    for (size_t i = 0; i < usable; i++)
        for (; start && count - done >= LANES * strides[i]; done += LANES * strides[i])
            start = run_block(pass, done, strides[i], start, guess);
    strategy_took(pass->strategy, PATH_LANES, done);
    run_single(pass, done, count, &start, false);
    return start;
}
