/* Runs a look-behind's body backward on sets of vertices, to learn where it may have started. */
#include "look/capturer.h"

static void reach_back(struct capturer *capturer, uint32_t vertex) {
    if (capturer->stamps[vertex] == capturer->stamp || !capturer_step(capturer))
        return;
    capturer->stamps[vertex] = capturer->stamp;
    capturer_check(capturer, vec_push(&capturer->found, vertex), TROUBLE_MEMORY);
}

/* Adds to `found` all that leads to it without reading, and lists the terminals before those. */
static void close_backward(struct capturer *capturer) {
    const struct automaton *const graph = &capturer->graph;
    capturer->earlier.count = 0;
    for (size_t i = 0; i < capturer->found.count; i++) {
        const uint32_t at = capturer->found.at[i];
        for (uint32_t s = graph->source_ends[at]; s < graph->source_ends[at + 1]; s++)
            if (graph->vertices.at[graph->sources[s]].kind != VERTEX_TERMINAL)
                reach_back(capturer, graph->sources[s]);
            else
                capturer_check(capturer, vec_push(&capturer->earlier, graph->sources[s]),
                               TROUBLE_MEMORY);
    }
}

static void begin_position(struct capturer *capturer) {
    capturer->stamp++;
    capturer->found.count = 0;
}

void find_starts(struct capturer *capturer, uint32_t node, uint64_t position) {
    const struct vertex *const vertices = capturer->graph.vertices.at;
    capturer->starts.count = 0;
    begin_position(capturer);
    reach_back(capturer, capturer->closes[node]);
    while (capturer->found.count && !capturer->trouble) {
        close_backward(capturer);
        if (capturer->stamps[capturer->layout.entries[node]] == capturer->stamp)
            capturer_check(capturer, vec_push(&capturer->starts, position), TROUBLE_MEMORY);
        if (!capturer->earlier.count)
            return;
        const struct character character = character_before(capturer, position);
        position -= character.length;
        begin_position(capturer);
        for (size_t i = 0; i < capturer->earlier.count; i++)
            if (character_fits(capturer, character, vertices[capturer->earlier.at[i]].node))
                reach_back(capturer, capturer->earlier.at[i]);
    }
}
