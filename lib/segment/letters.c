/* A letter is a printed symbol's place in the numbered expression. Vertices that print alike, as
 * the duplicates under --search do, share one. */
#include "segment/tries.h"

struct position {
    /* The last node opened so far, how far the closing has got, the copy, and the terminal. */
    uint32_t key[4];
    uint32_t vertex;
};

static int compare_positions(const void *left, const void *right) {
    const struct position *const a = left, *const b = right;
    for (size_t i = 0; i < LENGTH(a->key); i++)
        if (a->key[i] != b->key[i])
            return a->key[i] < b->key[i] ? -1 : 1;
    return 0;
}

static struct position position_of(const struct automaton *automaton, uint32_t index) {
    const struct vertex *const vertex = &automaton->vertices.at[index];
    if (vertex->kind == VERTEX_CLOSE) {
        const uint32_t last = automaton->syntax.nodes.at[vertex->node].end - 1;
        return (struct position){{last, ~vertex->node, vertex->copy}, index};
    }
    const uint32_t terminal = vertex->kind == VERTEX_TERMINAL ? vertex->terminal : 0;
    const uint32_t rank = terminal == TERMINAL_END ? NONE : terminal;
    return (struct position){{vertex->node, 0, vertex->copy, rank}, index};
}

bool tries_order_letters(struct tries *tries) {
    const struct automaton *const automaton = tries->contexts.automaton;
    struct position *const positions = calloc(automaton->vertices.count, sizeof *positions);
    tries->letters = calloc(automaton->vertices.count, sizeof *tries->letters);
    bool ok = positions && tries->letters;
    size_t count = 0;
    for (uint32_t v = 0; ok && v < automaton->vertices.count; v++) {
        tries->letters[v] = NONE;
        if (segments_spell(automaton, v))
            positions[count++] = position_of(automaton, v);
    }
    if (ok)
        qsort(positions, count, sizeof *positions, compare_positions);
    for (size_t i = 0; ok && i < count; i++) {
        if (!i || compare_positions(&positions[i - 1], &positions[i]))
            ok = vec_push(&tries->vertices, positions[i].vertex);
        tries->letters[positions[i].vertex] = (uint32_t)tries->vertices.count - 1;
    }
    free(positions);
    return ok;
}
