/* Tells a node's paths that have read nothing yet from those that have. */
#include "compile/expand.h"

#include "base/intern.h"

struct duplication {
    struct automaton *automaton;
    uint32_t end, instead;
    uint32_t base;             /* the first duplicate */
    struct interned originals; /* of the duplicates, in order */
    bool failed;
};

static uint32_t duplicate(struct duplication *work, uint32_t vertex) {
    if (vertex == NONE || vertex == work->end)
        return vertex == NONE ? NONE : work->instead;
    struct automaton *const automaton = work->automaton;
    const struct vertex original = automaton->vertices.at[vertex];
    if (original.kind == VERTEX_TERMINAL)
        return vertex;
    const uint32_t number = intern(&work->originals, &vertex, 1);
    work->failed |= number == NONE || (work->base + number == automaton->vertices.count &&
                                       !vec_push(&automaton->vertices, original));
    return work->base + number;
}

static void redirect(struct duplication *work, size_t index) {
    const struct vertex vertex = work->automaton->vertices.at[index];
    const uint32_t next = duplicate(work, vertex.next), other = duplicate(work, vertex.other);
    work->automaton->vertices.at[index].next = next;
    work->automaton->vertices.at[index].other = other;
}

/* The duplicates are their own work list: each still leads to originals until its turn comes. */
bool duplicate_entry(struct automaton *automaton, uint32_t first, uint32_t end, uint32_t instead) {
    struct duplication work = {automaton, end, instead,
                               .base = (uint32_t)automaton->vertices.count};
    redirect(&work, first);
    for (size_t v = work.base; !work.failed && v < automaton->vertices.count; v++)
        redirect(&work, v);
    intern_free(&work.originals);
    return !work.failed;
}
