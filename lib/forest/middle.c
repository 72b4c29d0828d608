#include "forest/middle.h"

static bool is_cut(const struct piece *piece, size_t step, const struct automaton *automaton,
                   const bool *covered) {
    const struct set column = piece_column(piece, step);
    for (uint32_t i = 0; i < column.count; i++) {
        const uint32_t node =
            automaton->vertices.at[automaton->terminals.at[column.at[i]].vertex].node;
        if (node < automaton->skipped && covered[node])
            return false;
    }
    return piece_boundary(piece, step) == step;
}

struct middle middle_outside(const struct piece *piece, const struct automaton *automaton,
                             const bool *covered) {
    size_t from = 0, to = piece->steps;
    while (from < to && !is_cut(piece, from, automaton, covered))
        from++;
    while (from < to && !is_cut(piece, to, automaton, covered))
        to--;
    return from < to ? (struct middle){.from = from, .to = to} : (struct middle){0};
}
