#include "piece/marks.h"

static bool add_mark(mark_vec *marks, const bool *tracked, const struct vertex *vertex,
                     bool closes) {
    return vertex->node == NONE || !tracked[vertex->node] ||
           vec_push(marks, (struct mark){vertex->node, vertex->copy, closes});
}

uint32_t marks_resume(const struct automaton *automaton, uint32_t terminal) {
    const struct vertex *const vertices = automaton->vertices.at;
    uint32_t vertex = vertex_after(automaton, terminal);
    while (automaton_closes_at_once(automaton, vertex))
        vertex = vertices[vertex].next;
    return vertex;
}

bool marks_after(mark_vec *marks, const struct automaton *automaton, const bool *tracked,
                 uint32_t terminal) {
    const struct vertex *const vertices = automaton->vertices.at;
    uint32_t vertex = automaton->terminals.at[terminal].vertex;
    do {
        if (!add_mark(marks, tracked, &vertices[vertex], true))
            return false;
        vertex = vertices[vertex].next;
    } while (automaton_closes_at_once(automaton, vertex));
    return true;
}

bool marks_along(mark_vec *marks, const struct automaton *automaton, const bool *tracked,
                 uint32_t vertex) {
    const struct vertex *const it = &automaton->vertices.at[vertex];
    const bool opens = it->kind <= VERTEX_TERMINAL && it->kind != VERTEX_CLOSE;
    const bool closes = it->kind < VERTEX_TERMINAL && it->kind != VERTEX_OPEN;
    return (!opens || add_mark(marks, tracked, it, false)) &&
           (!closes || add_mark(marks, tracked, it, true));
}

uint32_t tracked_around(const struct automaton *automaton, const bool *tracked, uint32_t node) {
    do
        node = automaton->syntax.nodes.at[node].parent;
    while (node != NONE && !tracked[node]);
    return node;
}

uint32_t tracked_open_after(const struct automaton *automaton, const bool *tracked,
                            uint32_t terminal) {
    const uint32_t node = automaton_open_after(automaton, terminal);
    return node == NONE || tracked[node] ? node : tracked_around(automaton, tracked, node);
}
