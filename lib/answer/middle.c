#include "answer/middle.h"

#include "view/matches.h"

static bool divides_view(const struct answer *answer) {
    return answer->view && answer->view->division && run_allows(answer->run, PATH_PARALLEL_VIEWS);
}

static bool view_needs(const struct answer *answer, enum pick pick) {
    return divides_view(answer) && view_needs_pick(answer->automaton, answer->request) &&
           view_pick(answer->automaton, answer->request) == pick;
}

static bool takes_posix_dfa(const struct answer *answer) {
    return (answer->picker || view_needs(answer, PICK_POSIX)) &&
           run_allows(answer->run, PATH_POSIX_DFA);
}

path_set answer_middle_paths(const struct answer *answer) {
    const enum question question = answer->request->question;
    const bool counts = divides_view(answer) && run_allows(answer->run, PATH_COUNT_DFA) &&
                        (question == ASK_COUNT_TREES || question == ASK_AMBIGUITIES);
    return (takes_posix_dfa(answer) ? path_bit(PATH_POSIX_DFA) : 0) |
           (divides_view(answer) ? path_bit(PATH_PARALLEL_VIEWS) : 0) |
           (counts ? path_bit(PATH_COUNT_DFA) : 0);
}

bool part_pick_middle(struct piece_answer *part) {
    struct answer *const answer = part->answer;
    if (may_have_middle(part->piece) && view_needs(answer, PICK_GREEDY)) {
        part->middle = answer_greedy_middle(answer, part->task, part->piece);
        return true;
    }
    part->marks = (struct mark_list){0};
    if (!may_have_middle(part->piece) || !takes_posix_dfa(answer))
        return true;
    task_phase(part->task, PHASE_PICK);
    if (!answer_posix_middle(answer, part->task, part->piece, &part->middle, &part->marks,
                             part->error))
        return false;
    part->unit = open_unit(answer->automaton, answer->tracked, part->middle.first);
    return true;
}

bool part_pick_head(const struct piece_answer *part) {
    struct picker *const picker = part->answer->picker;
    if (!part->middle.from)
        return true;
    const struct piece head = piece_part(part->piece, 0, part->middle.from);
    return picker_feed(picker, &head, part->error) &&
           picker_settle_head(picker, part->piece, &part->middle, part->error);
}

/* An empty piece is fed too, since it may be the one that tells where a section starts. */
bool part_pick_tail(const struct piece_answer *part) {
    struct picker *const picker = part->answer->picker;
    const struct piece tail = piece_tail(part->piece, &part->middle);
    return picker_skip_middle(picker, part->piece, &part->middle, part->error) &&
           ((!tail.steps && part->piece->steps) || picker_feed(picker, &tail, part->error));
}

static struct view_part view_part_of(struct piece_answer *part) {
    return (struct view_part){part->piece, part->line, &part->middle, part->marks};
}

/* The head may hold an earlier failure, and what precedes the worker's is still written. */
static bool fail_in_order(struct piece_answer *part) {
    if (part->drain_failed)
        return false;
    const struct reparse_error own = *part->error;
    if (part_send_body(part))
        *part->error = own;
    return false;
}

bool part_view_middle(struct piece_answer *part) {
    const struct answer *const answer = part->answer;
    struct answer_worker *const worker = part->worker;
    const struct view_part divided = view_part_of(part);
    if (!may_have_middle(part->piece) || !divides_view(answer) ||
        (view_needs_pick(answer->automaton, answer->request) && middle_is_empty(&part->middle)))
        return true;
    if (!worker->view &&
        !(worker->view = answer_new_view(answer, &worker->out, &worker->collector, 1, part->error)))
        return false;
    worker->collector.selected = 0;
    if (!worker->view->division->take_middle(worker->view, &divided, part->error))
        return fail_in_order(part);
    meter_path(part->task->meter, PATH_PARALLEL_VIEWS, part->middle.to - part->middle.from);
    part->findings.selected = worker->collector.selected;
    part->findings.notes = collector_notes(&worker->collector);
    part->findings.notes.unconverted = unconverted_earlier(part->findings.notes.unconverted,
                                                           all_matches_unconverted(worker->view));
    return !part->drain_failed;
}

bool part_view_head(struct piece_answer *part) {
    struct view *const view = part->answer->view;
    if (middle_is_empty(&part->middle))
        return true;
    const struct piece head = piece_part(part->piece, 0, part->middle.from);
    const struct view_part divided = view_part_of(part);
    return (!head.steps || view->feed(view, &head, part->error)) &&
           (!view->division->end_head ||
            view->division->end_head(view, part->worker->view, &divided, part->error));
}

bool part_view_tail(struct piece_answer *part) {
    struct view *const view = part->answer->view;
    const struct piece tail = piece_tail(part->piece, &part->middle);
    const struct view_part divided = view_part_of(part);
    return (middle_is_empty(&part->middle) ||
            view->division->skip_middle(view, part->worker->view, &divided, part->error)) &&
           (!tail.steps || view->feed(view, &tail, part->error));
}
