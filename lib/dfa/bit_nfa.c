#include "dfa/bit_nfa.h"

#include <string.h>

enum { REACH = 63, DISTANCES = 2 * REACH + 1 };

void bits_of_set(uint64_t *bits, size_t width, struct set set) {
    memset(bits, 0, width * sizeof *bits);
    for (uint32_t i = 0; i < set.count; i++)
        bits[set.at[i] / 64] |= (uint64_t)1 << set.at[i] % 64;
}

/* Each terminal's followers that no rule covers yet. */
struct followers {
    uint64_t *rows;
    size_t width;
    uint32_t count;
};

static bool has_move(const struct followers *followers, uint32_t from, int distance) {
    const uint32_t to = from + (uint32_t)distance;
    return to < followers->count &&
           followers->rows[from * followers->width + to / 64] >> to % 64 & 1;
}

/* A rare distance is left to the gates, where it may share one. */
static bool add_shift(struct bit_nfa *nfa, const struct followers *followers) {
    uint32_t uses[DISTANCES] = {0};
    int best = 0;
    for (uint32_t from = 0; from < followers->count; from++)
        for (int i = 0; i < DISTANCES; i++)
            uses[i] += has_move(followers, from, i - REACH);
    for (int i = 0; i < DISTANCES; i++)
        best = uses[i] > uses[best] ? i : best;
    if (uses[best] < 3 + followers->count / 64)
        return false;
    struct shift *const shift = &nfa->shifts[nfa->shift_count++];
    shift->distance = best - REACH;
    for (uint32_t from = 0; from < followers->count; from++)
        if (has_move(followers, from, shift->distance)) {
            const uint32_t to = from + (uint32_t)shift->distance;
            shift->sources[from / 64] |= (uint64_t)1 << from % 64;
            followers->rows[from * followers->width + to / 64] ^= (uint64_t)1 << to % 64;
        }
    return true;
}

static bool add_gates(struct bit_nfa *nfa, const struct followers *followers) {
    static const uint64_t none[WIDTH_LIMIT];
    const size_t bytes = followers->width * sizeof *none;
    for (uint32_t from = 0; from < followers->count; from++) {
        const uint64_t *const row = followers->rows + from * followers->width;
        size_t i = 0;
        if (!memcmp(row, none, bytes))
            continue;
        while (i < nfa->gate_count && memcmp(row, nfa->gates[i].targets, bytes) != 0)
            i++;
        if (i == GATE_LIMIT)
            return false;
        nfa->gate_count = MAX(nfa->gate_count, i + 1);
        memcpy(nfa->gates[i].targets, row, bytes);
        nfa->gates[i].sources[from / 64] |= (uint64_t)1 << from % 64;
    }
    return true;
}

bool bit_nfa_find(struct bit_nfa *nfa, struct stepper *stepper, size_t width, uint32_t before,
                  uint32_t after) {
    const uint32_t count = (uint32_t)stepper->automaton->terminals.count;
    const struct followers followers = {calloc(count, width * sizeof(uint64_t)), width, count};
    if (!followers.rows)
        return false;
    memset(nfa, 0, sizeof *nfa);
    for (uint32_t from = 0; from < count; from++)
        bits_of_set(followers.rows + from * width, width,
                    step_followers(stepper, (struct set){&from, 1, before}, after));
    while (nfa->shift_count < SHIFT_LIMIT && add_shift(nfa, &followers))
        continue;
    const bool found = add_gates(nfa, &followers);
    free(followers.rows);
    return found;
}
