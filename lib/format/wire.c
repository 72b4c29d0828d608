#include "format/wire.h"

void put_number(struct buffer *out, uint64_t number) {
    for (; number >= 0x80; number >>= 7)
        buffer_byte(out, (uint8_t)(number | 0x80));
    buffer_byte(out, (uint8_t)number);
}

void put_bytes(struct buffer *out, const void *bytes, size_t count) {
    put_number(out, count);
    buffer_add(out, bytes, count);
}

void put_set(struct buffer *out, struct set set) {
    put_number(out, !set.count || set.context == CONTEXT_EDGE ? 0 : set.context + 1);
    put_number(out, set.count);
    for (uint32_t i = 0; i < set.count; i++)
        put_number(out, i ? set.at[i] - set.at[i - 1] - 1 : set.at[0]);
}

uint64_t get_number(struct wire *wire, uint64_t limit) {
    uint64_t number = 0;
    for (unsigned shift = 0; !wire->bad && wire->at < wire->end && shift < 63; shift += 7) {
        const uint8_t byte = *wire->at++;
        number |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return wire_expect(wire, number <= limit) ? number : 0;
    }
    wire->bad = true;
    return 0;
}

uint32_t get_count(struct wire *wire) {
    return (uint32_t)get_number(wire, MIN((uint64_t)(wire->end - wire->at), NONE - 1));
}

const uint8_t *get_raw(struct wire *wire, size_t count) {
    const uint8_t *const bytes = wire->at;
    if (wire_expect(wire, count <= (size_t)(wire->end - wire->at)))
        wire->at += count;
    return bytes;
}

const uint8_t *get_bytes(struct wire *wire, size_t *count) {
    *count = get_count(wire);
    const uint8_t *const bytes = get_raw(wire, *count);
    *count = wire->bad ? 0 : *count;
    return bytes;
}

void get_set(struct wire *wire, const struct automaton *automaton, struct edge *edge) {
    const uint32_t context = get_u32(wire, automaton->alphabet.class_count);
    const uint32_t count = get_count(wire), last = (uint32_t)automaton->terminals.count - 1;
    edge->context = context ? context - 1 : CONTEXT_EDGE;
    edge->terminals.count = 0;
    for (uint32_t i = 0, least = 0; i < count && !wire->bad; i++) {
        const uint32_t terminal = least + get_u32(wire, last);
        if (wire_expect(wire, terminal <= last && terminal != TERMINAL_END))
            wire_allocated(wire, vec_push(&edge->terminals, terminal));
        least = terminal + 1;
    }
}

bool wire_check(const struct wire *wire, struct reparse_error *error) {
    if (wire->out_of_memory)
        return fail_memory(error);
    return !wire->bad ||
           fail(error, REPARSE_BAD_INPUT, "the file is damaged: a frame's contents make no sense");
}

bool wire_finish(struct wire *wire, struct reparse_error *error) {
    wire_expect(wire, wire->at == wire->end);
    return wire_check(wire, error);
}
