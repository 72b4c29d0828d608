/* One step of the threads. Each takes the closure walk in turn, and they share their visited
 * vertices, so a terminal goes to the best thread that reaches it, by that thread's best path.
 *
 * Nearly every step passes the pattern's opening, and perhaps a wide union, and what lies behind
 * those does not depend on the thread. They are called entries here. The terminals and marks behind
 * one are found once for each class, unless a path can leave its node again without reading: where
 * that leads would depend on what has been visited. */
#include "priority/priority.h"

#include "nfa/closure.h"

struct step {
    struct priority_dfa *dfa;
    struct wide_union_key key; /* the contexts and the class */
    uint32_t rank;             /* of the thread that is being followed */
    bool cut, full;            /* either ends the step */
};

static uint32_t add_action(struct step *step, size_t first_mark) {
    struct priority_dfa *const dfa = step->dfa;
    const uint32_t action = actions_add(&dfa->actions, dfa->stepper->automaton,
                                        dfa->marks.at + first_mark, dfa->marks.count - first_mark);
    step->full |= action == NONE;
    return action;
}

static void run_out(struct step *step) {
    lazy_dfa_fail(&step->dfa->dfa);
    step->full = true;
}

/* Makes `marks` those of the path up to and including its latest vertex. `depths` has their number
 * at each depth of the path, counted from `base`. */
static inline void mark_path(struct step *step, size_t base, size_t depth, uint32_t at) {
    struct priority_dfa *const dfa = step->dfa;
    const struct vertex *const vertex = &dfa->stepper->automaton->vertices.at[at];
    if (!vec_reserve(&dfa->depths, base + depth + 1)) {
        run_out(step);
        return;
    }
    dfa->marks.count = dfa->depths.at[base + depth - 1];
    if (vertex->node != NONE && dfa->tracked[vertex->node] &&
        !marks_along(&dfa->marks, dfa->stepper->automaton, dfa->tracked, at))
        run_out(step);
    dfa->depths.at[base + depth] = (uint32_t)dfa->marks.count;
}

static inline bool is_wanted(const struct step *step, const struct vertex *vertex) {
    return vertex->kind != VERTEX_TERMINAL ||
           step_reads(step->dfa->stepper, vertex->terminal, step->key.class);
}

static void add_thread(struct step *step, uint32_t terminal) {
    struct priority_dfa *const dfa = step->dfa;
    if (pruner_is_dominated(&dfa->pruner, terminal))
        return;
    if (!vec_push(&dfa->key, terminal) ||
        !vec_push(&dfa->new_links, (struct link){step->rank, add_action(step, 0)}))
        run_out(step);
    step->cut = pruner_is_sure(&dfa->pruner, terminal);
}

/* Lists each terminal behind an entry with its action; or only NONE, if the node can be left. */
static void explore_entry(struct step *step, size_t base) {
    struct priority_dfa *const dfa = step->dfa;
    const struct vertex *const vertices = dfa->stepper->automaton->vertices.at;
    const size_t first_mark = dfa->depths.at[base];
    struct closure closure = {&dfa->pruner.stepper, step->key.before, step->key.after, 0};
    dfa->entry.count = 0;
    stepper_restart(closure.stepper);
    closure_first(&closure, step->key.vertex);
    for (uint32_t at; !step->full && (at = closure_next(&closure)) != NONE;) {
        const bool leaves = vertices[at].kind == VERTEX_CLOSE &&
                            vertices[at].node == vertices[step->key.vertex].node;
        if (leaves) {
            dfa->entry.at[0] = NONE;
            dfa->entry.count = 1;
            return;
        }
        if (is_wanted(step, &vertices[at]))
            mark_path(step, base, closure.depth - 1, at);
        if (vertices[at].kind == VERTEX_TERMINAL && is_wanted(step, &vertices[at]) &&
            !(vec_push(&dfa->entry, vertices[at].terminal) &&
              vec_push(&dfa->entry, add_action(step, first_mark))))
            run_out(step);
    }
}

static struct set look_up_entry(struct step *step, size_t base) {
    struct priority_dfa *const dfa = step->dfa;
    struct set found = {0};
    if (wide_unions_find(&dfa->entries, step->key, &found))
        return found;
    if (!vec_reserve(&dfa->entry, 1))
        run_out(step);
    else
        explore_entry(step, base);
    if (step->full)
        return found;
    found = (struct set){dfa->entry.at, (uint32_t)dfa->entry.count, 0};
    wide_unions_add(&dfa->entries, step->key, found);
    return found;
}

/* False if the walk has to go on behind the entry after all. */
static bool take_entry(struct step *step, size_t depth, uint32_t at) {
    struct priority_dfa *const dfa = step->dfa;
    step->key.vertex = at;
    const struct set found = look_up_entry(step, depth);
    for (uint32_t i = 0; i + 1 < found.count && !step->cut && !step->full; i += 2) {
        const struct action action = dfa->actions.places.at[found.at[i + 1]];
        const struct mark *const marks =
            (const struct mark *)(dfa->actions.known.words.at + action.first);
        if (!stepper_visit(dfa->stepper, dfa->stepper->automaton->terminals.at[found.at[i]].vertex))
            continue;
        dfa->marks.count = dfa->depths.at[depth];
        for (uint32_t m = 0; m < action.count; m++)
            if (!vec_push(&dfa->marks, marks[m]))
                run_out(step);
        add_thread(step, found.at[i]);
    }
    return found.count != 1;
}

static void follow_thread(struct step *step, uint32_t terminal) {
    struct priority_dfa *const dfa = step->dfa;
    const struct automaton *const automaton = dfa->stepper->automaton;
    struct closure closure = {dfa->stepper, step->key.before, step->key.after, 0};
    dfa->marks.count = 0;
    if (!vec_reserve(&dfa->depths, 1) || !vec_reserve(&dfa->marks, 1) ||
        !marks_after(&dfa->marks, automaton, dfa->tracked, terminal)) {
        run_out(step);
        return;
    }
    dfa->depths.at[0] = (uint32_t)dfa->marks.count;
    for (uint32_t at = closure_first(&closure, marks_resume(automaton, terminal));
         at != NONE && !step->cut && !step->full; at = closure_next(&closure)) {
        const struct vertex *const vertex = &automaton->vertices.at[at];
        if (!is_wanted(step, vertex))
            continue;
        mark_path(step, 0, closure.depth, at);
        if (step->full)
            return;
        if (vertex->kind == VERTEX_TERMINAL)
            add_thread(step, vertex->terminal);
        else if ((vertex->wide_union || (vertex->kind == VERTEX_OPEN && !vertex->node)) &&
                 take_entry(step, closure.depth, at))
            closure_prune(&closure);
    }
}

bool priority_follow(struct priority_dfa *dfa, struct set order, uint32_t class) {
    struct step step = {
        dfa, .key = {0, order.context, step_context(dfa->stepper->automaton, class), class}};
    stepper_restart(dfa->stepper);
    pruner_restart(&dfa->pruner);
    for (uint32_t i = 0; i < order.count && !step.cut && !step.full; i++) {
        step.rank = priority_rank(dfa, order, i);
        follow_thread(&step, order.at[i]);
    }
    return !step.full;
}
