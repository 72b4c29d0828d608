/* What every form of the graph needs: its edges backward, and its release. */
#include "compile/expand.h"

/* Vertex v's sources are those from source_ends[v] to source_ends[v + 1]. */
bool list_sources(struct automaton *automaton) {
    const size_t count = automaton->vertices.count;
    uint32_t *const ends = automaton->source_ends = calloc(count + 2, sizeof *ends);
    uint32_t *const sources = automaton->sources = calloc(2 * count + 1, sizeof *sources);
    if (!ends || !sources)
        return false;
    for (int filling = 0; filling < 2; filling++) {
        for (uint32_t v = 0; v < count; v++) {
            const uint32_t targets[] = {automaton->vertices.at[v].next,
                                        automaton->vertices.at[v].other};
            for (size_t i = 0; i < LENGTH(targets); i++)
                if (targets[i] != NONE && filling)
                    sources[ends[targets[i] + 1]++] = v;
                else if (targets[i] != NONE)
                    ends[targets[i] + 2]++;
        }
        for (size_t v = 1; !filling && v < count + 2; v++)
            ends[v] += ends[v - 1];
    }
    return true;
}

void free_graph(struct automaton *automaton) {
    free(automaton->vertices.at);
    free(automaton->terminals.at);
    free(automaton->source_ends);
    free(automaton->sources);
}
