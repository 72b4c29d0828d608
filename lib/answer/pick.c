#include "answer/state.h"

#include "pick/chooser.h"
#include "pick/greedy.h"
#include "pick/hearing.h"

struct answer_pick {
    struct hearing hearing;
    unsigned jobs;
    struct chooser *choosers[];
};

struct answer_pick *answer_pick_new(const struct answer *answer) {
    struct answer_pick *const pick =
        calloc(1, sizeof *pick + answer->run->jobs * sizeof(struct chooser *));
    if (pick)
        *pick = (struct answer_pick){{step_is_quiet, step_is_uniform, answer->chosen},
                                     answer->run->jobs};
    return pick;
}

void answer_pick_free(struct answer_pick *pick) {
    for (unsigned i = 0; pick && i < pick->jobs; i++)
        chooser_free(pick->choosers[i]);
    free(pick);
}

struct sink answer_sink(struct answer *answer) {
    const bool greedy = answer->route <= ROUTE_MARKS;
    return (struct sink){answer_take, answer, greedy ? DETAIL_SKETCH : DETAIL_COLUMNS,
                         .hearing = greedy ? &answer->pick->hearing : NULL,
                         .greedy = greedy ? &answer->terminal : NULL};
}

static uint32_t open_unit(const struct answer *answer, uint32_t terminal) {
    uint32_t unit =
        answer->chosen ? tracked_open_after(answer->automaton, answer->chosen, terminal) : NONE;
    for (uint32_t node = unit; node != NONE;
         node = tracked_around(answer->automaton, answer->chosen, node))
        unit = node;
    return unit;
}

static enum choosing choose(struct answer *answer, struct task *task, struct chooser *chooser,
                            const struct piece *piece, struct picked *picked) {
    const size_t newlines =
        answer->needs_lines ? answer->run->kernels->survey(piece->text, piece->length).newlines : 0;
    enum choosing choosing = chooser ? chooser_guess(chooser, piece) : CHOSEN;
    if (choosing != CHOSEN || !task_enter(task, STAGE_PICK))
        return choosing != CHOSEN ? choosing : CHOOSER_UNJOINED;
    picked->terminal = answer->terminal;
    if (chooser && (choosing = chooser_correct(chooser, piece, &answer->terminal)) != CHOSEN)
        return choosing;
    task_leave(task, STAGE_PICK);
    if (!task_enter(task, STAGE_LINES))
        return CHOOSER_UNJOINED;
    picked->unit = open_unit(answer, picked->terminal);
    picked->line = answer->line;
    answer->line += newlines;
    task_leave(task, STAGE_LINES);
    if (chooser)
        picked->marks = chooser_list(chooser, piece);
    return CHOSEN;
}

/* For a piece with more states than the chooser holds. */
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
    struct chooser **const chooser = &answer->pick->choosers[task->worker];
    struct picked picked = {0};
    if (answer->chosen && !*chooser &&
        !(*chooser = chooser_new(answer->automaton, answer->chosen, answer->run->kernels,
                                 answer->run->meter)))
        return fail_memory(error);
    task_phase(task, PHASE_PICK);
    enum choosing choosing = choose(answer, task, *chooser, piece, &picked);
    for (int tries = 0; choosing == CHOOSER_FULL; tries++) {
        if (!chooser_flush(*chooser, error))
            return false;
        if (piece->raw)
            return piece->raw->declined = true;
        if (tries)
            return take_halves(answer, task, piece, error);
        choosing = choose(answer, task, *chooser, piece, &picked);
    }
    return choosing == CHOOSER_UNJOINED ? fail_unjoined(error)
                                        : answer_piece(answer, task, piece, &picked, error);
}
