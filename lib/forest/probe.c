/* A depth-first search. Followers are stacked in reverse, so the preferred one comes off first. */
#include "forest/probe.h"

static bool push_followers(struct probe *probe, const struct passage *passage, uint32_t stop) {
    for (uint32_t i = passage->stops[stop].count; i-- > 0;)
        if (!vec_push(&probe->stack, passage_follower(passage, stop, i)))
            return false;
    return true;
}

bool probe_run(struct probe *probe, const struct automaton *automaton,
               const struct passage *passage, const bool *tracked) {
    bool ok = true;
    probe->found.count = probe->stack.count = 0;
    probe->search++;
    while (ok && probe->seen.count < passage->count)
        ok = vec_push(&probe->seen, 0);
    for (size_t i = probe->from.count; ok && i-- > 0;)
        ok = push_followers(probe, passage, probe->from.at[i]);
    while (ok && probe->stack.count) {
        const uint32_t stop = probe->stack.at[--probe->stack.count];
        if (probe->seen.at[stop] == probe->search)
            continue;
        probe->seen.at[stop] = probe->search;
        if (stop < passage->targets ||
            vertex_is_tracked(passage_vertex(passage, automaton, stop), tracked))
            ok = vec_push(&probe->found, stop);
        else
            ok = push_followers(probe, passage, stop);
    }
    return ok;
}

void probe_free(struct probe *probe) {
    free(probe->from.at);
    free(probe->found.at);
    free(probe->stack.at);
    free(probe->seen.at);
}
