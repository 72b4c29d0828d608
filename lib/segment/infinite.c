/* A pattern is infinitely ambiguous if some tree holds a symbol that lies on an empty loop. Since
 * assertions can break a loop or bar the way to it, the search runs over one layer of the graph for
 * each pair of contexts, and remembers whether it has met such a symbol. */
#include "nfa/loops.h"
#include "segment/ambiguity.h"
#include "segment/contexts.h"
#include "segment/segments.h"

enum { PLACE_LIMIT = 32 << 20 };
enum { SEEN_BEFORE_LOOP = 1, SEEN_AFTER_LOOP = 2, ON_LOOP = 4 };

struct place {
    uint32_t vertex;
    uint8_t before, after;
    bool looped;
};

struct layers {
    struct contexts contexts;
    uint8_t *marks;
    VEC(struct place) pending;
};

static uint8_t *layer(const struct layers *layers, uint32_t before, uint32_t after) {
    const struct contexts *const contexts = &layers->contexts;
    return layers->marks + (before * contexts->count + after) * contexts->automaton->vertices.count;
}

/* Marks the symbols on loops, if there is somewhere to, and says whether there are any. */
static bool mark_loops(const struct automaton *automaton, const bool *usable, uint8_t *marks,
                       bool *any) {
    uint32_t *const parts = loops_find(automaton, usable);
    if (!parts)
        return false;
    for (uint32_t v = 0; v < automaton->vertices.count; v++) {
        const uint32_t next = automaton->vertices.at[v].next;
        if (next == NONE || parts[next] != parts[v] || !segments_keep(automaton, v, true))
            continue;
        *any = true;
        if (marks)
            marks[v] = ON_LOOP;
    }
    free(parts);
    return true;
}

static bool mark_layers(const struct layers *layers, bool *any) {
    const struct contexts *const contexts = &layers->contexts;
    const size_t size = contexts->automaton->vertices.count;
    bool *const usable = calloc(size, sizeof *usable);
    bool ok = usable;
    for (uint32_t before = 0; ok && before < contexts->count; before++)
        for (uint32_t after = 0; ok && after < contexts->count; after++) {
            for (uint32_t v = 0; v < size; v++)
                usable[v] = contexts_allow(contexts, v, before, after);
            ok = mark_loops(contexts->automaton, usable, layer(layers, before, after), any);
        }
    free(usable);
    return ok;
}

static bool move_to(struct layers *layers, struct place place, uint32_t vertex) {
    if (vertex == NONE || !contexts_allow(&layers->contexts, vertex, place.before, place.after))
        return true;
    uint8_t *const mark = &layer(layers, place.before, place.after)[vertex];
    place.vertex = vertex;
    place.looped |= (*mark & ON_LOOP) != 0;
    const uint8_t seen = place.looped ? SEEN_AFTER_LOOP : SEEN_BEFORE_LOOP;
    if (*mark & seen)
        return true;
    *mark |= seen;
    return vec_push(&layers->pending, place);
}

static bool search_layers(struct layers *layers, bool *infinite) {
    const struct automaton *const automaton = layers->contexts.automaton;
    bool ok = move_to(layers, (struct place){0}, automaton->terminals.at[TERMINAL_START].vertex);
    while (ok && layers->pending.count && !*infinite) {
        const struct place place = layers->pending.at[--layers->pending.count];
        const struct vertex *const vertex = &automaton->vertices.at[place.vertex];
        if (vertex->kind != VERTEX_TERMINAL)
            ok = move_to(layers, place, vertex->next) && move_to(layers, place, vertex->other);
        else if (vertex->terminal == TERMINAL_END)
            *infinite = place.looped;
        else
            for (uint8_t after = 0; ok && after < layers->contexts.count; after++)
                ok = move_to(layers, (struct place){0, place.after, after, place.looped},
                             vertex->next);
    }
    return ok;
}

static bool decide(struct layers *layers, bool *infinite, struct reparse_error *error) {
    const struct contexts *const contexts = &layers->contexts;
    const uint64_t places =
        (uint64_t)contexts->count * contexts->count * contexts->automaton->vertices.count;
    if (places > PLACE_LIMIT)
        return fail(error, REPARSE_LIMIT,
                    "the pattern has too many assertions for its size to trace its empty loops; "
                    "examine its parts one at a time");
    bool any = false;
    layers->marks = calloc((size_t)places, 1);
    return (layers->marks && mark_layers(layers, &any) &&
            (!any || search_layers(layers, infinite))) ||
           fail_memory(error);
}

bool ambiguity_is_infinite(const struct automaton *automaton, bool *infinite,
                           struct reparse_error *error) {
    bool any = *infinite = false;
    if (!mark_loops(automaton, NULL, NULL, &any))
        return fail_memory(error);
    if (!any)
        return true;
    struct layers layers = {0};
    const bool ok =
        contexts_find(&layers.contexts, automaton, error) && decide(&layers, infinite, error);
    contexts_free(&layers.contexts);
    free(layers.marks);
    free(layers.pending.at);
    return ok;
}
