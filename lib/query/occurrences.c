/* Occurrences add up along a concatenation, multiply in a repetition and compete in a union. Only
 * the nodes above the listed ones are visited. */
#include "query/occurrences.h"

uint32_t most_occurrences(const struct syntax *syntax, uint32_t holder, const uint32_t *nodes,
                          size_t count) {
    const struct node *const all = syntax->nodes.at;
    const bool itself = count && nodes[0] == holder;
    uint64_t most = 0;
    for (size_t from = itself, to = from; from < count; from = to) {
        uint32_t child = nodes[from];
        while (all[child].parent != holder)
            child = all[child].parent;
        while (to < count && nodes[to] < all[child].end)
            to++;
        const uint64_t inside = most_occurrences(syntax, child, nodes + from, to - from);
        most = all[holder].kind == NODE_UNION ? MAX(most, inside) : most + inside;
    }
    if (all[holder].kind == NODE_REPEAT)
        most *= all[holder].max;
    return (uint32_t)MIN(most + itself, UNBOUNDED);
}
