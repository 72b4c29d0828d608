#include "answer/state.h"

#include "pick/greedy_dfa.h"
#include "pick/posix_dfa.h"
#include "piece/greedy.h"

struct answer_pick {
    unsigned jobs;
    struct pick_worker {
        struct greedy_dfa *greedy;
        struct posix_dfa *posix;
        uint32_t first, last; /* the greedy terminals at the ends of its piece */
    } workers[];
};

struct answer_pick *answer_pick_new(const struct answer *answer) {
    struct answer_pick *const pick =
        calloc(1, sizeof *pick + answer->run->jobs * sizeof(struct pick_worker));
    if (pick)
        pick->jobs = answer->run->jobs;
    return pick;
}

void answer_pick_forget(struct answer_pick *pick) {
    for (unsigned i = 0; i < pick->jobs; i++) {
        if (pick->workers[i].greedy)
            greedy_dfa_forget_sets(pick->workers[i].greedy);
        if (pick->workers[i].posix)
            posix_dfa_forget_sets(pick->workers[i].posix);
    }
}

void answer_pick_free(struct answer_pick *pick) {
    for (unsigned i = 0; pick && i < pick->jobs; i++) {
        greedy_dfa_free(pick->workers[i].greedy);
        posix_dfa_free(pick->workers[i].posix);
    }
    free(pick);
}

struct sink answer_sink(struct answer *answer) {
    return (struct sink){answer_take, answer,
                         answer->route <= ROUTE_MARKS ? DETAIL_GREEDY : DETAIL_COLUMNS,
                         answer->chosen, .terminal = &answer->terminal};
}

uint32_t open_unit(const struct automaton *automaton, const bool *tracked, uint32_t terminal) {
    uint32_t unit = tracked_open_after(automaton, tracked, terminal);
    for (uint32_t node = unit; node != NONE; node = tracked_around(automaton, tracked, node))
        unit = node;
    return unit;
}

struct middle answer_greedy_middle(const struct answer *answer, const struct task *task,
                                   const struct piece *piece) {
    const struct pick_worker *const worker = &answer->pick->workers[task->worker];
    return (struct middle){0, piece->steps, worker->first, worker->last};
}

bool answer_posix_middle(struct answer *answer, const struct task *task, const struct piece *piece,
                         struct middle *middle, struct mark_list *marks,
                         struct reparse_error *error) {
    struct posix_dfa **const dfa = &answer->pick->workers[task->worker].posix;
    return (*dfa ||
            (*dfa = posix_dfa_new(answer->automaton, answer->tracked, answer->run, error))) &&
           posix_dfa_pick(*dfa, piece, middle, marks, error);
}

static bool hand_on(struct answer *answer, struct task *task, const struct piece *piece,
                    struct picked *picked, struct reparse_error *error) {
    picked->unit =
        answer->chosen ? open_unit(answer->automaton, answer->chosen, picked->terminal) : NONE;
    picked->line = 1;
    if (answer->needs_lines) {
        const size_t newlines = answer->run->kernels->survey(piece->text, piece->length).newlines;
        if (!task_enter(task, STAGE_LINES))
            return false;
        picked->line = answer->line;
        answer->line += newlines;
        task_leave(task, STAGE_LINES);
    }
    return answer_piece(answer, task, piece, picked, error);
}

static enum greedy_outcome pick_from_columns(struct answer *answer, struct task *task,
                                             struct greedy_dfa *dfa, const struct piece *piece,
                                             struct picked *picked) {
    enum greedy_outcome outcome = greedy_dfa_guess(dfa, piece);
    if (outcome != GREEDY_PICKED || !task_enter(task, STAGE_PICK))
        return outcome != GREEDY_PICKED ? outcome : GREEDY_UNJOINED;
    struct pick_worker *const worker = &answer->pick->workers[task->worker];
    worker->first = picked->terminal = answer->terminal;
    if ((outcome = greedy_dfa_correct(dfa, piece, &answer->terminal)) != GREEDY_PICKED)
        return outcome;
    worker->last = answer->terminal;
    task_leave(task, STAGE_PICK);
    picked->marks = greedy_dfa_list(dfa, piece);
    return GREEDY_PICKED;
}

/* For a piece with more states than the greedy DFA holds. */
static bool take_halves(struct answer *answer, struct task *task, const struct piece *piece,
                        struct reparse_error *error) {
    size_t middle = piece_boundary(piece, piece->length / 2);
    if (middle == piece->steps)
        middle = piece_boundary(piece, 1);
    if (piece->last || !middle || middle >= piece->steps)
        return fail(error, REPARSE_LIMIT, "one character has too many groups around it to track");
    const struct piece first = piece_part(piece, 0, middle);
    const struct piece second = piece_part(piece, middle, piece->steps);
    const bool more = task->more;
    task->more = true;
    const bool taken = answer_take(answer, task, &first, error);
    task->more = more;
    return taken && answer_take(answer, task, &second, error);
}

bool answer_take(void *self, struct task *task, const struct piece *piece,
                 struct reparse_error *error) {
    struct answer *const answer = self;
    struct greedy_dfa **const dfa = &answer->pick->workers[task->worker].greedy;
    struct picked picked = {piece->marks ? *piece->marks : (struct mark_list){0},
                            .terminal = piece->terminal};
    if (piece->marks || !answer->chosen)
        return hand_on(answer, task, piece, &picked, error);
    if (!*dfa && !(*dfa = greedy_dfa_new(answer->automaton, answer->chosen, answer->run)))
        return fail_memory(error);
    task_phase(task, PHASE_PICK);
    for (int tries = 0; tries < 2; tries++) {
        const enum greedy_outcome outcome = pick_from_columns(answer, task, *dfa, piece, &picked);
        if (outcome != GREEDY_FULL)
            return outcome == GREEDY_PICKED ? hand_on(answer, task, piece, &picked, error)
                                            : fail_unjoined(error);
        if (!greedy_dfa_flush(*dfa, error))
            return false;
    }
    return take_halves(answer, task, piece, error);
}
