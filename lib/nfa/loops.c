/* Strongly connected parts by Tarjan's method, with the call stack in an array because a flat
 * pattern makes a long chain. */
#include "nfa/loops.h"

struct frame {
    uint32_t vertex;
    uint32_t low;   /* the least rank that is known to be reachable from it and still open */
    uint32_t tried; /* how many of its two successors */
};

struct search {
    const struct automaton *automaton;
    const bool *usable;
    uint32_t *parts;
    uint32_t *ranks; /* 0 if unseen, NONE once its part is known, else its place in `open` + 1 */
    u32_vec open;
    VEC(struct frame) frames;
};

static bool enter(struct search *search, uint32_t vertex) {
    const uint32_t rank = search->ranks[vertex] = (uint32_t)search->open.count + 1;
    return vec_push(&search->open, vertex) &&
           vec_push(&search->frames, (struct frame){vertex, rank, 0});
}

static void leave(struct search *search) {
    const struct frame left = search->frames.at[--search->frames.count];
    if (left.low < search->ranks[left.vertex] && search->frames.count) {
        struct frame *const caller = &search->frames.at[search->frames.count - 1];
        caller->low = MIN(caller->low, left.low);
        return;
    }
    while (search->open.count >= left.low) {
        const uint32_t member = search->open.at[--search->open.count];
        search->parts[member] = left.vertex;
        search->ranks[member] = NONE;
    }
}

static uint32_t successor(const struct search *search, uint32_t from, uint32_t which) {
    const struct vertex *const vertex = &search->automaton->vertices.at[from];
    if (vertex->kind == VERTEX_TERMINAL || (search->usable && !search->usable[from]))
        return NONE;
    return which ? vertex->other : vertex->next;
}

static bool explore(struct search *search, uint32_t root) {
    bool ok = enter(search, root);
    while (ok && search->frames.count) {
        struct frame *const top = &search->frames.at[search->frames.count - 1];
        if (top->tried == 2) {
            leave(search);
            continue;
        }
        const uint32_t to = successor(search, top->vertex, top->tried++);
        if (to != NONE && search->ranks[to])
            top->low = MIN(top->low, search->ranks[to]);
        else if (to != NONE)
            ok = enter(search, to);
    }
    return ok;
}

uint32_t *loops_find(const struct automaton *automaton, const bool *usable) {
    const size_t count = automaton->vertices.count;
    struct search search = {.automaton = automaton,
                            .usable = usable,
                            .parts = calloc(count, sizeof(uint32_t)),
                            .ranks = calloc(count, sizeof(uint32_t))};
    bool ok = search.parts && search.ranks;
    for (uint32_t vertex = 0; ok && vertex < count; vertex++)
        ok = search.ranks[vertex] || explore(&search, vertex);
    free(search.ranks);
    free(search.open.at);
    free(search.frames.at);
    if (ok)
        return search.parts;
    free(search.parts);
    return NULL;
}
