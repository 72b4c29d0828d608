/* The values inside frames: numbers in base 128, lowest digits first, and things made of them. */
#ifndef FORMAT_WIRE_H
#define FORMAT_WIRE_H

#include "base/buffer.h"
#include "nfa/automaton.h"
#include "nfa/set.h"

void put_number(struct buffer *out, uint64_t number);
void put_bytes(struct buffer *out, const void *bytes, size_t count); /* with their count */
void put_set(struct buffer *out, struct set set);

/* Reading past the end or out of range sets `bad`, which sticks, and gives zeros. */
struct wire {
    const uint8_t *at, *end;
    bool bad, out_of_memory;
};

/* For offsets and other counts of text: so low that their sums cannot wrap. */
#define OFFSET_LIMIT (UINT64_MAX / 4)

uint64_t get_number(struct wire *wire, uint64_t limit);

static inline uint32_t get_u32(struct wire *wire, uint32_t limit) {
    return (uint32_t)get_number(wire, limit);
}

/* A number of things to come, each of which takes at least a byte. */
uint32_t get_count(struct wire *wire);

const uint8_t *get_raw(struct wire *wire, size_t count);
const uint8_t *get_bytes(struct wire *wire, size_t *count);

/* The set has a sound context and terminals, and never END. It may be empty. */
void get_set(struct wire *wire, const struct automaton *automaton, struct edge *edge);

/* Both return their condition. The second sets `out_of_memory` as well as `bad`. */
static inline bool wire_expect(struct wire *wire, bool condition) {
    wire->bad |= !condition;
    return condition;
}

static inline bool wire_allocated(struct wire *wire, bool condition) {
    wire->out_of_memory |= !condition;
    return wire_expect(wire, condition);
}

/* Fails unless all so far was sound; wire_finish, also unless all was read. */
bool wire_check(const struct wire *wire, struct reparse_error *error);
bool wire_finish(struct wire *wire, struct reparse_error *error);

#endif
