/* The NFA on words of bits, one for each terminal.
 *
 * Most segments lead a fixed, short distance along the pattern, so one shift takes all terminals
 * with that distance at once. The rest go through gates: if any of these is alive, all of those
 * are. Both kinds of rule read as well backward. */
#ifndef DFA_BIT_NFA_H
#define DFA_BIT_NFA_H

#include "nfa/step.h"

enum { WIDTH_LIMIT = 32, SHIFT_LIMIT = 8, GATE_LIMIT = 24 };

/* The rules between characters of two contexts. Arrays of bits have `width` words. */
struct moves {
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
bool moves_find(struct moves *moves, struct stepper *stepper, size_t width, uint32_t before,
                uint32_t after);

void bits_of_set(uint64_t *bits, size_t width, struct set set);

#define MOVE static inline __attribute__((always_inline)) void

/* ORs `from`, moved by a distance, into `to`. */
MOVE bits_shift(uint64_t *to, const uint64_t *from, size_t width, int distance) {
    const unsigned by = (unsigned)abs(distance);
    for (size_t w = 0; w < width; w++)
        if (distance >= 0)
            to[w] |= from[w] << by | (w ? from[w - 1] >> 1 >> (63 - by) : 0);
        else
            to[w] |= from[w] >> by | (w + 1 < width ? from[w + 1] << (64 - by) : 0);
}

MOVE bits_gate(uint64_t *to, const uint64_t *from, size_t width, const uint64_t *keys,
               const uint64_t *opened) {
    uint64_t hit = 0;
    for (size_t w = 0; w < width; w++)
        hit |= from[w] & keys[w];
    for (size_t w = 0; w < width; w++)
        to[w] |= opened[w] & -(uint64_t)(hit != 0);
}

/* Both OR their result into `to`. */
MOVE moves_forward(const struct moves *moves, size_t width, const uint64_t *from, uint64_t *to) {
    for (size_t i = 0; i < moves->shift_count; i++) {
        uint64_t moving[WIDTH_LIMIT];
        for (size_t w = 0; w < width; w++)
            moving[w] = from[w] & moves->shifts[i].sources[w];
        bits_shift(to, moving, width, moves->shifts[i].distance);
    }
    for (size_t i = 0; i < moves->gate_count; i++)
        bits_gate(to, from, width, moves->gates[i].sources, moves->gates[i].targets);
}

MOVE moves_backward(const struct moves *moves, size_t width, const uint64_t *from, uint64_t *to) {
    for (size_t i = 0; i < moves->shift_count; i++) {
        uint64_t moved[WIDTH_LIMIT];
        for (size_t w = 0; w < width; w++)
            moved[w] = 0;
        bits_shift(moved, from, width, -moves->shifts[i].distance);
        for (size_t w = 0; w < width; w++)
            to[w] |= moved[w] & moves->shifts[i].sources[w];
    }
    for (size_t i = 0; i < moves->gate_count; i++)
        bits_gate(to, from, width, moves->gates[i].targets, moves->gates[i].sources);
}

#endif
