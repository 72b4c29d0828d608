/* Most of libFuzzer's changes shift a frame's fields, and are refused at once. A small change in
 * place leaves a frame that still parses but no longer fits, which is what the answers must bear.
 */
#include "fuzz.h"

/* Weak, since the replay programs have no libFuzzer. */
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room) __attribute__((weak));
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

enum { SMALL_NUMBER = 32, GROWTH = 32 };

static size_t draw(uint64_t *state, size_t choices) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33) % choices;
}

/* Moves to the next small number, if there is one, which is then a count, a terminal or a set. */
static void nudge(uint8_t *data, size_t size, uint64_t *state) {
    size_t at = draw(state, size);
    while (at + 1 < size && data[at] >= SMALL_NUMBER)
        at++;
    const size_t choices[] = {data[at] + 1U, data[at] - 1U, data[at] ^ 1U << draw(state, 8),
                              draw(state, 8)};
    data[at] = (uint8_t)choices[draw(state, LENGTH(choices))];
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    const size_t dials = sample_open(data, size).dials.count;
    uint64_t state = seed;
    const size_t choice = dials && dials < size ? draw(&state, 4) : 0;
    if (choice == 1)
        data[draw(&state, dials)] = (uint8_t)('0' + draw(&state, 10));
    else if (choice == 2)
        nudge(data + dials, size - dials, &state);
    else
        return LLVMFuzzerMutate(data, size, MIN(room, size + GROWTH));
    return size;
}
