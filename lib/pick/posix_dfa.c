/* Two lazy DFAs make the picker's two passes. That of ranking_dfa.h goes back over the columns and
 * notes each terminal's best target. The one here goes forward over those notes, follows them, and
 * yields the marks.
 *
 * Neither end of the piece is known. At the start, the tree may be at any terminal. So the notes
 * are followed from all of them, and the middle begins where they have come together.
 *
 * At the end, the ranking took every node to stay open for ever. A match that does reach past the
 * piece rightly beats any that ends in it, but the choices inside such a match may be wrong. Those
 * are the only wrong ones, and a column with one terminal mends all that lie before it. So the
 * middle ends at the last step that starts from such a column, or that leaves the pattern or lies
 * outside it. That step's terminal is called certain. */
#include "pick/posix_dfa.h"

#include "dfa/lanes.h"
#include "pick/ranking_dfa.h"
#include "piece/actions.h"

/* A state's words: the tree's index in the step's later column, the action on the way there, and
 * whether its terminal in the earlier column is certain. */
enum { WORD_INDEX, WORD_ACTION, WORD_CERTAIN, WORD_COUNT };

struct posix_dfa {
    struct strategy strategy;
    const struct automaton *automaton;
    const bool *tracked;
    struct ranking_dfa backward;
    struct lazy_dfa forward;
    uint64_t generation; /* of the sets */
    struct actions actions;
    VEC(uint16_t) action_of; /* by forward state */
    mark_vec marks;
    VEC(uint16_t) ranked, states; /* for each step, of the two DFAs */
    u32_vec steps, indexes;
};

static uint16_t add_state(struct posix_dfa *dfa, uint32_t index, uint32_t action, bool certain) {
    const uint32_t words[WORD_COUNT] = {index, action, certain};
    const uint16_t state = action == NONE ? STATE_UNKNOWN
                                          : lazy_dfa_state(&dfa->forward, words, WORD_COUNT,
                                                           action ? FLAGS_FIRST : FLAGS_NONE);
    if (!vec_reserve(&dfa->action_of, state + 1U))
        return lazy_dfa_fail(&dfa->forward);
    dfa->action_of.at[state] = (uint16_t)action;
    return state;
}

/* The marks that follow a terminal, and those on the best path from it to another unless `to` is
 * empty. The ranking has chosen that path, so only memory can fail. */
static uint32_t action_between(struct posix_dfa *dfa, struct set from, struct set to) {
    struct column_graph graph;
    struct reparse_error error;
    dfa->marks.count = 0;
    dfa->actions.out_of_memory |=
        !marks_after(&dfa->marks, dfa->automaton, dfa->tracked, from.at[0]) ||
        (to.count && (!graph_finder_run(&dfa->backward.finder, from, to, &graph, &error) ||
                      !ranking_mark_path(&dfa->backward.ranking, &graph, dfa->tracked,
                                         marks_resume(dfa->automaton, from.at[0]), &dfa->marks)));
    return actions_add(&dfa->actions, dfa->automaton, dfa->marks.at, dfa->marks.count);
}

static struct set member(struct set set, uint32_t index) {
    return (struct set){set.at + index, 1, set.context};
}

static uint16_t compute_step(void *owner, uint16_t state, uint16_t input) {
    struct posix_dfa *const dfa = owner;
    const uint32_t *const step = lazy_dfa_words(&dfa->backward.dfa, input);
    const uint32_t index =
        state == STATE_ANY ? 0 : lazy_dfa_words(&dfa->forward, state)[WORD_INDEX];
    const struct set from = ranking_dfa_column(&dfa->backward, step[RANKED_FROM]);
    const struct set to = ranking_dfa_column(&dfa->backward, step[RANKED_TO]);
    const uint32_t choice = step[RANKED_CHOICES + index];
    if (sets_is_inner(dfa->backward.sets, step[RANKED_TO]))
        return add_state(dfa, index, 0, false);
    return add_state(dfa, choice / 2,
                     action_between(dfa, member(from, index), member(to, choice / 2)),
                     from.count == 1 || choice & CHOICE_OUTSIDE);
}

struct posix_dfa *posix_dfa_new(const struct automaton *automaton, const bool *tracked,
                                const struct run_options *run, struct reparse_error *error) {
    struct posix_dfa *const dfa = malloc(sizeof *dfa);
    if (!dfa) {
        fail_memory(error);
        return NULL;
    }
    *dfa = (struct posix_dfa){
        strategy_choose(run, automaton, DETAIL_COLUMNS), automaton, tracked,
        .forward = {&dfa->strategy, .table = {.compute = compute_step, .owner = dfa}}};
    if (ranking_dfa_init(&dfa->backward, automaton, &dfa->strategy, error))
        return dfa;
    posix_dfa_free(dfa);
    return NULL;
}

void posix_dfa_free(struct posix_dfa *dfa) {
    if (!dfa)
        return;
    ranking_dfa_free(&dfa->backward);
    lazy_dfa_free(&dfa->forward);
    actions_free(&dfa->actions);
    free(dfa->action_of.at);
    free(dfa->marks.at);
    free(dfa->ranked.at);
    free(dfa->states.at);
    free(dfa->steps.at);
    free(dfa->indexes.at);
    free(dfa);
}

void posix_dfa_forget_sets(struct posix_dfa *dfa) {
    dfa->backward.sets = NULL;
}

/* False if memory ran out, now or since the last time. */
static bool flush(struct posix_dfa *dfa) {
    const bool actions = actions_clear(&dfa->actions), forward = lazy_dfa_clear(&dfa->forward);
    return lazy_dfa_clear(&dfa->backward.dfa) && actions && forward;
}

static bool adopt(struct posix_dfa *dfa, const struct piece *piece) {
    const size_t room = piece->steps + KERNEL_PADDING;
    if ((dfa->backward.sets != piece->sets || dfa->generation != piece->sets->dfa.generation ||
         lazy_dfa_load(&dfa->backward.dfa) > HALF_FULL) &&
        !flush(dfa))
        return false;
    dfa->backward.sets = piece->sets;
    dfa->generation = piece->sets->dfa.generation;
    return table_fit(&dfa->backward.dfa.table, lazy_dfa_bound(&piece->sets->dfa), 0) &&
           vec_reserve(&dfa->ranked, room) && vec_reserve(&dfa->states, room) &&
           vec_reserve(&dfa->steps, room) &&
           vec_reserve(&dfa->indexes, piece_column(piece, 0).count);
}

static bool run_backward(struct posix_dfa *dfa, const struct piece *piece) {
    struct table *const table = &dfa->backward.dfa.table;
    const struct pass pass = {table, IDS_BACKWARD, piece->columns + piece->steps - 1,
                              dfa->ranked.at + piece->steps - 1, .strategy = &dfa->strategy};
    const uint16_t state = lanes_run(
        &pass, piece->steps, table_step(table, STATE_ANY, piece->columns[piece->steps]), STATE_ANY);
    return state != STATE_UNKNOWN && state != STATE_DEAD;
}

/* The first step by which the choices from all terminals of the first column have come together,
 * in indexes.at[0]; or the number of steps. */
static size_t converge(struct posix_dfa *dfa, const struct piece *piece) {
    uint32_t *const indexes = dfa->indexes.at;
    uint32_t count = ranking_dfa_column(&dfa->backward, piece->columns[0]).count;
    size_t step = 0;
    for (uint32_t i = 0; i < count; i++)
        indexes[i] = i;
    for (; count > 1 && step < piece->steps; step++) {
        const uint32_t *const choices =
            lazy_dfa_words(&dfa->backward.dfa, dfa->ranked.at[step]) + RANKED_CHOICES;
        for (uint32_t i = 0; i < count; i++)
            indexes[i] = choices[indexes[i]] / 2;
        while (count > 1 && indexes[count - 1] == indexes[0])
            count--;
    }
    return piece_boundary(piece, step);
}

static bool run_forward(struct posix_dfa *dfa, const struct piece *piece, size_t from) {
    const struct pass pass = {&dfa->forward.table, IDS_FORWARD, dfa->ranked.at + from,
                              dfa->states.at + from, .strategy = &dfa->strategy};
    return (table_fit(pass.table, lazy_dfa_bound(&dfa->backward.dfa), 0) ||
            lazy_dfa_fail(&dfa->forward)) &&
           lanes_run(&pass, piece->steps - from, add_state(dfa, dfa->indexes.at[0], 0, false),
                     STATE_ANY);
}

static uint32_t word_at(const struct posix_dfa *dfa, size_t step, size_t word) {
    return lazy_dfa_words(&dfa->forward, dfa->states.at[step])[word];
}

/* The last step after `from` whose terminal is certain, or else `from`. */
static size_t last_certain(const struct posix_dfa *dfa, const struct piece *piece, size_t from) {
    size_t step = piece->steps;
    if (ranking_dfa_column(&dfa->backward, piece->columns[step]).count == 1)
        return step;
    while (--step > from && !word_at(dfa, step, WORD_CERTAIN))
        continue;
    return step;
}

/* The entries take the place of the states, none of which is read again. */
static bool list_marks(struct posix_dfa *dfa, const struct middle *middle, struct mark_list *list) {
    const uint32_t opening =
        action_between(dfa, (struct set){&middle->first, 1, 0}, (struct set){0});
    const uint32_t closing =
        action_between(dfa, (struct set){&middle->last, 1, 0}, (struct set){0});
    uint16_t *const states = dfa->states.at;
    uint32_t *const steps = dfa->steps.at;
    const uint16_t *const action_of = dfa->action_of.at;
    if (opening == NONE || closing == NONE)
        return false;
    const size_t count = dfa->strategy.run->kernels->find_flagged(
        states + middle->from, middle->to - middle->from, FLAGS_FIRST, steps, SIZE_MAX);
    for (size_t i = 0; i < count; i++)
        states[i] = action_of[states[steps[i] += (uint32_t)middle->from]];
    steps[count] = (uint32_t)middle->to;
    states[count] = (uint16_t)closing;
    *list = actions_list(&dfa->actions, count + 1, steps, states,
                         dfa->actions.places.at[opening].count);
    return true;
}

/* False if the DFAs are full or the piece is damaged. */
static bool pick(struct posix_dfa *dfa, const struct piece *piece, struct middle *middle,
                 struct mark_list *marks) {
    if (!run_backward(dfa, piece))
        return false;
    const size_t from = converge(dfa, piece);
    if (from == piece->steps)
        return true;
    if (!run_forward(dfa, piece, from))
        return false;
    const size_t to = last_certain(dfa, piece, from);
    if (to == from)
        return true;
    *middle = (struct middle){from, to, piece_column(piece, from).at[dfa->indexes.at[0]],
                              piece_column(piece, to).at[word_at(dfa, to - 1, WORD_INDEX)]};
    return list_marks(dfa, middle, marks);
}

bool posix_dfa_pick(struct posix_dfa *dfa, const struct piece *piece, struct middle *middle,
                    struct mark_list *marks, struct reparse_error *error) {
    *middle = (struct middle){0};
    *marks = (struct mark_list){0};
    if (!adopt(dfa, piece))
        return fail_memory(error);
    if (pick(dfa, piece, middle, marks)) {
        strategy_took(&dfa->strategy, PATH_POSIX_DFA, middle->to - middle->from);
        return true;
    }
    *middle = (struct middle){0};
    return flush(dfa) || fail_memory(error);
}
