#include "pick/greedy_dfa.h"

#include "dfa/lanes.h"
#include "piece/actions.h"
#include "piece/greedy.h"

/* A state's words: the path's terminal and its character's context, and the action that led there.
 */
enum { WORD_TERMINAL, WORD_CONTEXT, WORD_ACTION, WORD_COUNT };

struct greedy_dfa {
    struct strategy strategy;
    const bool *tracked;
    struct stepper stepper;
    struct lazy_dfa dfa;
    struct actions actions;
    VEC(uint16_t) action_of; /* by state */
    mark_vec marks;
    const struct sets *sets; /* whose ids are the inputs */
    uint64_t generation;
    uint16_t started;          /* the state that the run was made from */
    uint32_t opening, closing; /* the actions that follow the piece's first and last terminals */
    VEC(uint16_t) states;
    u32_vec steps;
};

static uint32_t add_marks(struct greedy_dfa *dfa) {
    return actions_add(&dfa->actions, dfa->stepper.automaton, dfa->marks.at, dfa->marks.count);
}

static uint16_t add_state(struct greedy_dfa *dfa, uint32_t terminal, uint32_t context,
                          uint32_t action) {
    const uint32_t words[WORD_COUNT] = {terminal, context, action};
    const uint16_t state = action == NONE ? STATE_UNKNOWN
                                          : lazy_dfa_state(&dfa->dfa, words, WORD_COUNT,
                                                           action ? FLAGS_FIRST : FLAGS_NONE);
    if (!vec_reserve(&dfa->action_of, state + 1U))
        return lazy_dfa_fail(&dfa->dfa);
    dfa->action_of.at[state] = (uint16_t)action;
    return state;
}

static uint16_t compute_step(void *owner, uint16_t state, uint16_t input) {
    struct greedy_dfa *const dfa = owner;
    const struct automaton *const automaton = dfa->stepper.automaton;
    const struct set column = sets_get(dfa->sets, input);
    if (state == STATE_DEAD || !column.count)
        return STATE_DEAD;
    if (state == STATE_ANY)
        return add_state(dfa, column.at[0], column.context, 0);
    const uint32_t *const from = lazy_dfa_words(&dfa->dfa, state);
    uint32_t terminal = from[WORD_TERMINAL];
    if (sets_is_inner(dfa->sets, input))
        return set_find(column, terminal) == NONE ? STATE_DEAD
                                                  : add_state(dfa, terminal, from[WORD_CONTEXT], 0);
    dfa->marks.count = 0;
    if (!marks_after(&dfa->marks, automaton, dfa->tracked, terminal) ||
        !greedy_step(&dfa->stepper, dfa->tracked, marks_resume(automaton, terminal),
                     from[WORD_CONTEXT], column, &dfa->marks, &terminal))
        return lazy_dfa_fail(&dfa->dfa);
    return terminal == NONE ? STATE_DEAD : add_state(dfa, terminal, column.context, add_marks(dfa));
}

struct greedy_dfa *greedy_dfa_new(const struct automaton *automaton, const bool *tracked,
                                  const struct run_options *run) {
    struct greedy_dfa *const dfa = malloc(sizeof *dfa);
    if (!dfa)
        return NULL;
    *dfa = (struct greedy_dfa){
        strategy_choose(run, automaton, DETAIL_COLUMNS), tracked,
        .dfa = {&dfa->strategy, .table = {.compute = compute_step, .owner = dfa}}};
    if (stepper_init(&dfa->stepper, automaton) && lazy_dfa_clear(&dfa->dfa))
        return dfa;
    greedy_dfa_free(dfa);
    return NULL;
}

void greedy_dfa_free(struct greedy_dfa *dfa) {
    if (!dfa)
        return;
    stepper_free(&dfa->stepper);
    lazy_dfa_free(&dfa->dfa);
    actions_free(&dfa->actions);
    free(dfa->action_of.at);
    free(dfa->marks.at);
    free(dfa->states.at);
    free(dfa->steps.at);
    free(dfa);
}

bool greedy_dfa_flush(struct greedy_dfa *dfa, struct reparse_error *error) {
    const bool sound = actions_clear(&dfa->actions);
    return (lazy_dfa_clear(&dfa->dfa) && sound) || fail_memory(error);
}

void greedy_dfa_forget_sets(struct greedy_dfa *dfa) {
    dfa->sets = NULL;
}

/* A last piece has sets of its own, which the next one's may replace in the same place. */
static bool adopt(struct greedy_dfa *dfa, const struct piece *piece) {
    if (dfa->sets != piece->sets || dfa->generation != piece->sets->dfa.generation || piece->last)
        table_clear(&dfa->dfa.table);
    dfa->sets = piece->sets;
    dfa->generation = piece->last ? 0 : piece->sets->dfa.generation;
    return table_fit(&dfa->dfa.table, lazy_dfa_bound(&piece->sets->dfa), 0) &&
           vec_reserve(&dfa->states, piece->steps + KERNEL_PADDING) &&
           vec_reserve(&dfa->steps, piece->steps + KERNEL_PADDING);
}

static struct pass pass_over(struct greedy_dfa *dfa, const struct piece *piece) {
    return (struct pass){&dfa->dfa.table, IDS_FORWARD, piece->columns + 1, dfa->states.at,
                         .strategy = &dfa->strategy};
}

static uint16_t start_at(struct greedy_dfa *dfa, const struct piece *piece, uint32_t terminal) {
    return set_find(piece->in, terminal) == NONE ? STATE_DEAD
                                                 : add_state(dfa, terminal, piece->in.context, 0);
}

enum greedy_outcome greedy_dfa_guess(struct greedy_dfa *dfa, const struct piece *piece) {
    if (!adopt(dfa, piece)) {
        lazy_dfa_fail(&dfa->dfa);
        return GREEDY_FULL;
    }
    const struct pass pass = pass_over(dfa, piece);
    dfa->started = piece->in.count == 1 ? start_at(dfa, piece, piece->in.at[0]) : STATE_ANY;
    return lanes_run(&pass, piece->steps, dfa->started, STATE_ANY) ? GREEDY_PICKED : GREEDY_FULL;
}

static uint32_t action_after(struct greedy_dfa *dfa, uint32_t terminal) {
    dfa->marks.count = 0;
    dfa->actions.out_of_memory |=
        !marks_after(&dfa->marks, dfa->stepper.automaton, dfa->tracked, terminal);
    return add_marks(dfa);
}

enum greedy_outcome greedy_dfa_correct(struct greedy_dfa *dfa, const struct piece *piece,
                                       uint32_t *terminal) {
    const struct pass pass = pass_over(dfa, piece);
    uint16_t state = start_at(dfa, piece, *terminal);
    if (state != dfa->started)
        state = lanes_repair(&pass, piece->steps, state);
    else if (piece->steps)
        state = dfa->states.at[piece->steps - 1];
    if (state <= STATE_DEAD)
        return state ? GREEDY_UNJOINED : GREEDY_FULL;
    const uint32_t last = lazy_dfa_words(&dfa->dfa, state)[WORD_TERMINAL];
    if ((dfa->opening = action_after(dfa, *terminal)) == NONE ||
        (dfa->closing = action_after(dfa, last)) == NONE)
        return GREEDY_FULL;
    *terminal = last;
    return GREEDY_PICKED;
}

/* The entries take the place of the states, none of which is read again. */
struct mark_list greedy_dfa_list(struct greedy_dfa *dfa, const struct piece *piece) {
    uint16_t *const states = dfa->states.at;
    uint32_t *const steps = dfa->steps.at;
    const uint16_t *const action_of = dfa->action_of.at;
    const size_t count = dfa->strategy.run->kernels->find_flagged(states, piece->steps, FLAGS_FIRST,
                                                                  steps, SIZE_MAX);
    for (size_t i = 0; i < count; i++)
        states[i] = action_of[states[steps[i]]];
    steps[count] = (uint32_t)piece->steps;
    states[count] = (uint16_t)dfa->closing;
    return actions_list(&dfa->actions, count + 1, steps, states,
                        dfa->actions.places.at[dfa->opening].count);
}
