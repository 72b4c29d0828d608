#include "pick/hearing.h"

#include <string.h>

#include "pick/greedy.h"

/* Larger sets are not examined, since each terminal takes a search. */
enum { QUIET_LIMIT = 12, UNIFORM_LIMIT = 1024 };

static bool leads_only_to(struct stepper *stepper, struct set one, struct set to, uint32_t rank) {
    const struct set followers = step_followers(stepper, one, to.context);
    for (uint32_t i = 0; i < to.count; i++)
        if ((set_find(followers, to.at[i]) != NONE) != (i == rank))
            return false;
    return true;
}

/* Leaves `*terminal` NONE if no path leads on. */
static bool marks_between(struct stepper *stepper, const bool *tracked, struct set from,
                          uint32_t rank, struct set to, mark_vec *marks, uint32_t *terminal) {
    marks->count = 0;
    return marks_after(marks, stepper->automaton, tracked, from.at[rank]) &&
           greedy_step(stepper, tracked, marks_resume(stepper->automaton, from.at[rank]),
                       from.context, to, marks, terminal);
}

bool step_is_quiet(const void *tracked, struct stepper *stepper, struct set from, struct set to) {
    mark_vec marks = {0};
    uint32_t terminal;
    bool quiet = from.count == to.count && to.count <= QUIET_LIMIT;
    for (uint32_t i = 0; quiet && i < from.count; i++)
        quiet = leads_only_to(stepper, (struct set){from.at + i, 1, from.context}, to, i) &&
                marks_between(stepper, tracked, from, i, to, &marks, &terminal) && !marks.count;
    free(marks.at);
    return quiet;
}

struct visit {
    uint32_t vertex;
    uint32_t matched; /* how many of the wanted marks lie before it, or NONE */
};

/* A search of all paths from one terminal, in the greedy order. */
struct survey_of_paths {
    struct stepper *stepper;
    const bool *tracked;
    struct set from, to;
    mark_vec wanted, marks;
    VEC(struct visit) stack;
};

static uint32_t match_marks(const struct survey_of_paths *paths, uint32_t matched) {
    const size_t count = paths->marks.count;
    if (matched == NONE || !count)
        return matched;
    const bool alike =
        matched + count <= paths->wanted.count &&
        !memcmp(paths->wanted.at + matched, paths->marks.at, count * sizeof(struct mark));
    return alike ? matched + (uint32_t)count : NONE;
}

static bool all_paths_match(struct survey_of_paths *paths, uint32_t terminal) {
    const struct automaton *const automaton = paths->stepper->automaton;
    paths->marks.count = paths->stack.count = 0;
    stepper_restart(paths->stepper);
    if (!marks_after(&paths->marks, automaton, paths->tracked, terminal) ||
        !vec_push(&paths->stack,
                  (struct visit){marks_resume(automaton, terminal), match_marks(paths, 0)}))
        return false;
    while (paths->stack.count) {
        const struct visit visit = paths->stack.at[--paths->stack.count];
        if (visit.vertex == NONE || !stepper_visit(paths->stepper, visit.vertex))
            continue;
        const struct vertex *const vertex = &automaton->vertices.at[visit.vertex];
        paths->marks.count = 0;
        if (!marks_along(&paths->marks, automaton, paths->tracked, visit.vertex))
            return false;
        const uint32_t matched = match_marks(paths, visit.matched);
        if (vertex->kind == VERTEX_TERMINAL) {
            if (matched != paths->wanted.count && set_find(paths->to, vertex->terminal) != NONE)
                return false;
        } else if (automaton_passes(automaton, vertex, paths->from.context, paths->to.context) &&
                   !(vec_push(&paths->stack, (struct visit){vertex_fallback(vertex), matched}) &&
                     vec_push(&paths->stack, (struct visit){vertex_preferred(vertex), matched}))) {
            return false;
        }
    }
    return true;
}

bool step_is_uniform(const void *tracked, struct stepper *stepper, struct set from, struct set to,
                     u32_vec *words) {
    struct survey_of_paths paths = {stepper, tracked, from, .to = to};
    uint32_t terminal = NONE;
    bool uniform = from.count <= UNIFORM_LIMIT;
    for (uint32_t i = 0; uniform && terminal == NONE && i < from.count; i++)
        uniform = marks_between(stepper, tracked, from, i, to, &paths.wanted, &terminal);
    for (uint32_t i = 0; uniform && i < from.count; i++)
        uniform = all_paths_match(&paths, from.at[i]);
    words->count = paths.wanted.count * MARK_WORDS;
    uniform = uniform && terminal != NONE && vec_reserve(words, words->count + 1);
    if (uniform && words->count)
        memcpy(words->at, paths.wanted.at, words->count * sizeof *words->at);
    free(paths.wanted.at);
    free(paths.marks.at);
    free(paths.stack.at);
    return uniform;
}
