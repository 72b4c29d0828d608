/* What the pattern alone says about a step. Nodes are in preorder, so each answer is one pass over
 * them. */
#include "query/occurrences.h"
#include "query/steps.h"

bool step_resolve(struct step *step, const struct step *before, const struct label *label,
                  const struct automaton *automaton) {
    const struct syntax *const syntax = &automaton->syntax;
    const bool children = step->axis == AXIS_CHILDREN;
    bool *const nodes = step->nodes;
    if (step->axis == AXIS_SELF) {
        memcpy(nodes, before->nodes, syntax->nodes.count * sizeof *nodes);
        return true;
    }
    for (uint32_t node = 1; node < syntax->nodes.count; node++) {
        const uint32_t parent = syntax->nodes.at[node].parent;
        nodes[node] = before->nodes[parent] ||
                      (nodes[parent] && !(children && automaton_shows(automaton, parent)));
    }
    bool any = false;
    for (uint32_t node = 1; node < syntax->nodes.count; node++) {
        nodes[node] = nodes[node] && (label ? label_names(*label, syntax, node)
                                            : automaton_shows(automaton, node));
        any |= nodes[node];
    }
    return any;
}

void step_prune(struct step *step, const struct syntax *syntax) {
    uint32_t nearest = NONE;
    for (uint32_t node = (uint32_t)syntax->nodes.count; node-- > 0;) {
        if (nearest >= syntax->nodes.at[node].end)
            step->nodes[node] = false;
        if (step->next->nodes[node])
            nearest = node;
    }
}

bool step_bound(const struct step *step, const struct step *before, const struct syntax *syntax,
                uint32_t *most) {
    uint32_t *const inside = malloc(syntax->nodes.count * sizeof *inside);
    if (!inside)
        return false;
    *most = step->axis == AXIS_SELF;
    for (uint32_t node = 0; node < syntax->nodes.count;) {
        const uint32_t holder = node++;
        if (!before->nodes[holder])
            continue;
        size_t count = 0;
        for (; node < syntax->nodes.at[holder].end; node++)
            if (step->nodes[node])
                inside[count++] = node;
        const uint32_t here = most_occurrences(syntax, holder, inside, count);
        *most = MAX(*most, here);
    }
    free(inside);
    return true;
}
