#include "priority/prune.h"

#include "nfa/closure.h"

enum sureness { NOT_JUDGED, UNSURE, SURE };

enum { RIVAL_LIMIT = 12 }; /* earlier copies that a thread is compared with */

struct counted {
    uint32_t repeat; /* the innermost repetition around the node that has several copies, or NONE */
    bool ranged;     /* some such repetition may stop at more than one count */
    uint32_t latest; /* the terminal of the node that was kept last, */
    uint64_t step;   /* and when */
};

static void find_counted(struct counted *counted, const struct syntax *syntax) {
    counted[0].repeat = NONE;
    for (size_t n = 1; n < syntax->nodes.count; n++) {
        const uint32_t parent = syntax->nodes.at[n].parent;
        const struct node *const around = &syntax->nodes.at[parent];
        counted[n] = counted[parent];
        if (around->kind == NODE_REPEAT &&
            (around->max == UNBOUNDED ? around->min : around->max) > 1) {
            counted[n].repeat = parent;
            counted[n].ranged |= around->max > around->min;
        }
    }
}

/* In a search, whatever surely leads both to the idle terminal and to the end of the text. Either
 * may be barred by a look-ahead that is still open. */
static void find_sure_in_search(struct pruner *pruner) {
    const struct automaton *const automaton = pruner->stepper.automaton;
    const uint32_t idle = automaton_idle(automaton), end = TERMINAL_END;
    closure_back(&pruner->stepper, CONTEXT_ANY, (struct set){&idle, 1, 0});
    for (uint32_t terminal = end + 1; terminal < automaton->terminals.count; terminal++)
        pruner->sureness[terminal] =
            closure_precedes(&pruner->stepper, terminal) ? SURE : NOT_JUDGED;
    closure_back(&pruner->stepper, CONTEXT_ANY, (struct set){&end, 1, 0});
    for (uint32_t terminal = end + 1; terminal < automaton->terminals.count; terminal++)
        if (!closure_precedes(&pruner->stepper, terminal))
            pruner->sureness[terminal] = NOT_JUDGED;
}

/* Under --lines, the line end. */
static void find_sure(struct pruner *pruner) {
    const struct automaton *const automaton = pruner->stepper.automaton;
    const size_t line_end = automaton->syntax.charsets.count + FRAMING_LINE_END;
    if (automaton->settings.framing == FRAMING_SEARCH && has_idle_terminal(automaton))
        find_sure_in_search(pruner);
    for (uint32_t terminal = TERMINAL_END + 1; terminal < automaton->terminals.count; terminal++)
        if (automaton->settings.framing == FRAMING_LINES &&
            automaton->terminals.at[terminal].charset == line_end)
            pruner->sureness[terminal] = SURE;
}

bool pruner_init(struct pruner *pruner, const struct automaton *automaton,
                 const struct strategy *strategy) {
    *pruner =
        (struct pruner){strategy, .sureness = calloc(automaton->terminals.count, sizeof(uint8_t))};
    if (!stepper_init(&pruner->stepper, automaton) || !pruner->sureness)
        return false;
    find_sure(pruner);
    if (!strategy_allows(strategy, PATH_DOMINANCE))
        return true;
    pruner->counted = calloc(automaton->syntax.nodes.count, sizeof *pruner->counted);
    pruner->earlier = calloc(automaton->terminals.count, sizeof *pruner->earlier);
    if (pruner->counted)
        find_counted(pruner->counted, &automaton->syntax);
    return pruner->counted && pruner->earlier;
}

void pruner_free(struct pruner *pruner) {
    stepper_free(&pruner->stepper);
    free(pruner->sureness);
    free(pruner->counted);
    free(pruner->earlier);
}

static bool goes_on_surely(struct pruner *pruner, struct set from, uint32_t class) {
    const struct set next = step_forward(&pruner->stepper, from, class);
    for (uint32_t i = 0; i < next.count; i++)
        if (class == CLASS_END || next.at[i] == from.at[0] || pruner->sureness[next.at[i]] == SURE)
            return true;
    return false;
}

/* As .* before $ does: it reads every character, or else leads to a sure terminal that reads it. */
static bool absorbs_all(struct pruner *pruner, uint32_t terminal) {
    const struct automaton *const automaton = pruner->stepper.automaton;
    const struct alphabet *const alphabet = &automaton->alphabet;
    for (uint32_t own = 0; own < alphabet->class_count; own++) {
        const struct set from = {&terminal, 1, alphabet->contexts[own]};
        if (from.context != own && own != alphabet->newline)
            continue;
        for (uint32_t class = 0; class < alphabet->class_count; class ++)
            if (!goes_on_surely(pruner, from, class))
                return false;
        if (automaton->settings.framing != FRAMING_LINES &&
            !goes_on_surely(pruner, from, CLASS_END))
            return false;
    }
    return true;
}

bool pruner_is_sure(struct pruner *pruner, uint32_t terminal) {
    if (pruner->sureness[terminal] == NOT_JUDGED)
        pruner->sureness[terminal] =
            terminal > TERMINAL_END && absorbs_all(pruner, terminal) ? SURE : UNSURE;
    return pruner->sureness[terminal] == SURE;
}

/* Without a greatest count, the copy that has gone further owes less. */
static bool dominates(const struct pruner *pruner, uint32_t node, uint32_t better, uint32_t worse) {
    const struct automaton *const automaton = pruner->stepper.automaton;
    for (; better != worse; node = pruner->counted[node].repeat) {
        const struct node *const repeat = &automaton->syntax.nodes.at[pruner->counted[node].repeat];
        const struct copy a = automaton->copies.at[better], b = automaton->copies.at[worse];
        if (repeat->max == UNBOUNDED ? a.iteration < b.iteration
                                     : a.iteration != b.iteration &&
                                           (a.iteration > b.iteration || a.iteration < repeat->min))
            return false;
        better = a.outer, worse = b.outer;
    }
    return true;
}

bool pruner_is_dominated(struct pruner *pruner, uint32_t terminal) {
    const struct automaton *const automaton = pruner->stepper.automaton;
    const struct vertex *const vertex =
        &automaton->vertices.at[automaton->terminals.at[terminal].vertex];
    if (!pruner->counted || vertex->node == NONE || !pruner->counted[vertex->node].ranged)
        return false;
    struct counted *const counted = &pruner->counted[vertex->node];
    uint32_t rival = pruner->earlier[terminal] =
        counted->step == pruner->step ? counted->latest : NONE;
    for (size_t tries = 0; rival != NONE && tries < RIVAL_LIMIT;
         rival = pruner->earlier[rival], tries++)
        if (dominates(pruner, vertex->node,
                      automaton->vertices.at[automaton->terminals.at[rival].vertex].copy,
                      vertex->copy)) {
            strategy_took(pruner->strategy, PATH_DOMINANCE, 1);
            return true;
        }
    counted->latest = terminal;
    counted->step = pruner->step;
    return false;
}
