/* A depth-first search. Followers are stacked in reverse, so the preferred one comes off first. */
#include "forest/scout.h"

static bool push_followers(struct scout *scout, const struct passage *passage, uint32_t stop) {
    for (uint32_t i = passage->stops[stop].count; i-- > 0;)
        if (!vec_push(&scout->stack, passage_follower(passage, stop, i)))
            return false;
    return true;
}

bool scout_run(struct scout *scout, const struct automaton *automaton,
               const struct passage *passage, const bool *tracked) {
    bool ok = true;
    scout->found.count = scout->stack.count = 0;
    scout->search++;
    while (ok && scout->seen.count < passage->count)
        ok = vec_push(&scout->seen, 0);
    for (size_t i = scout->from.count; ok && i-- > 0;)
        ok = push_followers(scout, passage, scout->from.at[i]);
    while (ok && scout->stack.count) {
        const uint32_t stop = scout->stack.at[--scout->stack.count];
        if (scout->seen.at[stop] == scout->search)
            continue;
        scout->seen.at[stop] = scout->search;
        if (stop < passage->targets ||
            vertex_is_tracked(passage_vertex(passage, automaton, stop), tracked))
            ok = vec_push(&scout->found, stop);
        else
            ok = push_followers(scout, passage, stop);
    }
    return ok;
}

void scout_free(struct scout *scout) {
    free(scout->from.at);
    free(scout->found.at);
    free(scout->stack.at);
    free(scout->seen.at);
}
