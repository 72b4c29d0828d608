/* FRAME_TABLES: the lists of dfa/precomputed.h. Every number is checked here, so the caches need
 * not.
 */
#include "format/automaton_file.h"

enum { LISTS = 2, TRIPLE = 3 };

void put_tables(struct buffer *out, const struct automaton *automaton) {
    static const uint32_t none[1 + LISTS];
    const uint32_t *words = automaton->tables.at ? automaton->tables.at : none;
    put_number(out, *words);
    for (uint32_t count = *words++; count; count--)
        put_set(out, set_unpack(&words));
    for (int list = 0; list < LISTS; list++) {
        put_number(out, *words);
        for (size_t count = (size_t)TRIPLE * *words++; count; count--)
            put_number(out, *words++);
    }
}

static void get_transitions(struct wire *wire, u32_vec *tables, const uint32_t least[TRIPLE],
                            const uint32_t most[TRIPLE]) {
    const uint32_t count = get_count(wire);
    wire_allocated(wire, vec_push(tables, count));
    for (size_t i = 0; i < (size_t)TRIPLE * count && !wire->bad; i++) {
        const uint32_t value = get_u32(wire, most[i % TRIPLE]);
        if (wire_expect(wire, value >= least[i % TRIPLE]))
            wire_allocated(wire, vec_push(tables, value));
    }
}

bool get_tables(struct wire *wire, struct automaton *automaton, struct reparse_error *error) {
    u32_vec *const tables = &automaton->tables;
    struct edge edge = {0};
    const uint32_t sets = get_count(wire);
    wire_allocated(wire, vec_push(tables, sets));
    for (uint32_t i = 0; i < sets && !wire->bad; i++) {
        get_set(wire, automaton, &edge);
        wire_allocated(wire, set_pack(tables, edge_set(&edge)));
    }
    edge_free(&edge);
    get_transitions(wire, tables, (uint32_t[]){0, 0, 1},
                    (uint32_t[]){sets, automaton->alphabet.class_count - 1, sets});
    get_transitions(wire, tables, (uint32_t[]){1, 1, 1}, (uint32_t[]){sets, sets, sets});
    return wire_finish(wire, error);
}
