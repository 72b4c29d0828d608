/* A symbol is a vertex and a non-empty loop: the repetition whose latest iteration must still read
 * a character, or NONE. Only the innermost counts, since a character pays the outer ones too. */
#include "forest/posix_graph.h"

#include "base/intern.h"

enum { STATE_LIMIT = 2 * VERTEX_LIMIT };

struct builder {
    const struct automaton *automaton;
    struct segments *graph;
    struct interned states; /* the symbols after the terminals */
};

static bool add_follower(struct builder *builder, uint32_t index, uint32_t nonempty_loop) {
    if (index == NONE)
        return true;
    const struct vertex *const vertex = &builder->automaton->vertices.at[index];
    if (vertex->kind == VERTEX_TERMINAL)
        return vec_push(&builder->graph->followers, vertex->terminal);
    if (nonempty_loop != NONE && vertex->node == nonempty_loop)
        return true;
    const uint32_t state = intern(&builder->states, (const uint32_t[]){index, nonempty_loop}, 2);
    return state != NONE && vec_push(&builder->graph->followers,
                                     (uint32_t)builder->automaton->terminals.count + state);
}

static bool add_symbol(struct builder *builder, uint32_t index, uint32_t nonempty_loop) {
    const struct vertex *const vertex = &builder->automaton->vertices.at[index];
    struct segments *const graph = builder->graph;
    const uint32_t first = (uint32_t)graph->followers.count;
    return add_follower(builder, vertex->next,
                        vertex->kind == VERTEX_AGAIN ? vertex->node : nonempty_loop) &&
           add_follower(builder, vertex->other, nonempty_loop) &&
           vec_push(&graph->symbols,
                    (struct symbol){index, first, (uint32_t)graph->followers.count - first});
}

bool posix_graph(struct segments *graph, const struct automaton *automaton,
                 struct reparse_error *error) {
    struct builder builder = {.automaton = automaton, .graph = graph};
    bool ok = true;
    uint32_t done = 0;
    *graph = (struct segments){0};
    for (size_t i = 0; ok && i < automaton->terminals.count; i++)
        ok = add_symbol(&builder, automaton->terminals.at[i].vertex, NONE);
    for (; ok && done < MIN(intern_count(&builder.states), STATE_LIMIT); done++) {
        const uint32_t *const state = intern_words(&builder.states, done);
        ok = add_symbol(&builder, state[0], state[1]);
    }
    intern_free(&builder.states);
    if (done == STATE_LIMIT)
        return fail(error, REPARSE_LIMIT,
                    "the pattern nests too many repetitions for --pick=posix; "
                    "use --pick=greedy, or nest fewer");
    return ok || fail_memory(error);
}
