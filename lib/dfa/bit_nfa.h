/* The NFA on words of bits, one for each terminal.
 *
 * Most segments lead a fixed, short distance along the pattern, so one shift takes all terminals
 * with that distance at once. The rest go through gates: if any of these is alive, all of those
 * are. Both kinds of rule read as well backward. */
#ifndef DFA_BIT_NFA_H
#define DFA_BIT_NFA_H

#include "nfa/step.h"
#include "strategy/strategy.h"

enum { WIDTH_LIMIT = BIT_NFA_TERMINALS / 64, SHIFT_LIMIT = 8, GATE_LIMIT = 24 };

/* The rules between characters of two contexts. Arrays of bits have `width` words. */
struct bit_nfa {
    size_t shift_count, gate_count;
    struct shift {
        int distance; /* between -64 and 64, exclusive */
        uint64_t sources[WIDTH_LIMIT];
    } shifts[SHIFT_LIMIT];
    struct gate {
        uint64_t sources[WIDTH_LIMIT], targets[WIDTH_LIMIT];
    } gates[GATE_LIMIT];
};

/* False if they would be too many to be quick, or if memory ran out. */
bool bit_nfa_find(struct bit_nfa *nfa, struct stepper *stepper, size_t width, uint32_t before,
                  uint32_t after);

void bits_of_set(uint64_t *bits, size_t width, struct set set);

#define BIT_STEP static inline __attribute__((always_inline)) void

/* ORs `from`, moved by a distance, into `to`. */
BIT_STEP bits_shift(uint64_t *to, const uint64_t *from, size_t width, int distance) {
    const unsigned by = (unsigned)abs(distance);
    for (size_t w = 0; w < width; w++)
        if (distance >= 0)
            to[w] |= from[w] << by | (w ? from[w - 1] >> 1 >> (63 - by) : 0);
        else
            to[w] |= from[w] >> by | (w + 1 < width ? from[w + 1] << (64 - by) : 0);
}

BIT_STEP bits_gate(uint64_t *to, const uint64_t *from, size_t width, const uint64_t *keys,
                   const uint64_t *opened) {
    uint64_t hit = 0;
    for (size_t w = 0; w < width; w++)
        hit |= from[w] & keys[w];
    for (size_t w = 0; w < width; w++)
        to[w] |= opened[w] & -(uint64_t)(hit != 0);
}

/* Both OR their result into `to`. */
BIT_STEP bit_nfa_forward(const struct bit_nfa *nfa, size_t width, const uint64_t *from,
                         uint64_t *to) {
    for (size_t i = 0; i < nfa->shift_count; i++) {
        uint64_t moving[WIDTH_LIMIT];
        for (size_t w = 0; w < width; w++)
            moving[w] = from[w] & nfa->shifts[i].sources[w];
        bits_shift(to, moving, width, nfa->shifts[i].distance);
    }
    for (size_t i = 0; i < nfa->gate_count; i++)
        bits_gate(to, from, width, nfa->gates[i].sources, nfa->gates[i].targets);
}

BIT_STEP bit_nfa_backward(const struct bit_nfa *nfa, size_t width, const uint64_t *from,
                          uint64_t *to) {
    for (size_t i = 0; i < nfa->shift_count; i++) {
        uint64_t moved[WIDTH_LIMIT];
        for (size_t w = 0; w < width; w++)
            moved[w] = 0;
        bits_shift(moved, from, width, -nfa->shifts[i].distance);
        for (size_t w = 0; w < width; w++)
            to[w] |= moved[w] & nfa->shifts[i].sources[w];
    }
    for (size_t i = 0; i < nfa->gate_count; i++)
        bits_gate(to, from, width, nfa->gates[i].targets, nfa->gates[i].sources);
}

#endif
