/* While it is in doubt whether a line starts a record, two runs are on the dead end: that of the
 * record before, and that of the new one. The character at fault tells which is right. */
#include "nfa/dead_end.h"

void dead_end_confine(struct stepper *stepper, struct edge *edge, uint32_t code) {
    const struct automaton *const automaton = stepper->automaton;
    const uint32_t class = alphabet_class(&automaton->alphabet, code);
    uint32_t kept = NONE;
    for (size_t i = 0; automaton_dead_end(automaton) != NONE && i < edge->terminals.count; i++) {
        const uint32_t terminal = edge->terminals.at[i];
        if (automaton->vertices.at[automaton->terminals.at[terminal].vertex].node == NONE &&
            (kept == NONE ||
             step_forward(stepper, (struct set){&terminal, 1, edge->context}, class).count))
            kept = terminal;
    }
    if (kept != NONE)
        edge_intersect(edge, (struct set){&kept, 1, edge->context});
}
