/* The steps of a piece's way through an answer, and the turns among them. */
#include "answer/task.h"

#include "forest/greedy.h"

enum { HELD_TEXT = 64 << 10 }; /* a text rejected this early gets no part of an answer */

void desk_free(struct desk *desk) {
    if (!desk)
        return;
    chooser_free(desk->chooser);
    collector_free(&desk->collector);
    free(desk->out.at);
    free(desk);
}

static struct desk *desk_of(struct answer *answer, const struct ticket *ticket) {
    const struct pace *const pace = answer->pace;
    struct desk *desk = answer->desks[ticket->worker];
    if (desk || !(desk = answer->desks[ticket->worker] = calloc(1, sizeof *desk)))
        return desk;
    if ((answer->chosen && !(desk->chooser = chooser_new(answer->automaton, answer->chosen,
                                                         pace->kernels, pace->meter))) ||
        (answer->route == ROUTE_UNITS && !collector_init(&desk->collector, answer->query,
                                                         answer->printer, &desk->text, &desk->out)))
        return NULL;
    desk->collector.kernels = answer->trail.collector.kernels;
    return desk;
}

static enum choosing choose(struct task *task) {
    struct answer *const answer = task->answer;
    struct chooser *const chooser = task->desk->chooser;
    const struct piece *const piece = task->piece;
    const size_t newlines = answer->needs_lines
                                ? answer->pace->kernels->survey(piece->text, piece->length).newlines
                                : 0;
    enum choosing choosing = chooser ? chooser_guess(chooser, piece) : CHOSEN;
    if (choosing != CHOSEN || !ticket_enter(task->ticket, TURN_PICK))
        return choosing != CHOSEN ? choosing : CHOOSER_UNJOINED;
    task->terminal = answer->terminal;
    if (chooser && (choosing = chooser_correct(chooser, piece, &answer->terminal)) != CHOSEN)
        return choosing;
    task->line = answer->line;
    answer->line += newlines;
    ticket_leave(task->ticket, TURN_PICK);
    if (chooser)
        chooser_list(chooser, piece);
    return CHOSEN;
}

static void count_skipped(struct task *task) {
    const struct chooser *const chooser = task->desk->chooser;
    const uint32_t skipped = task->answer->automaton->skipped;
    for (size_t i = 0, count; i < chooser->count; i++) {
        const size_t step = chooser->steps[i];
        const struct mark *const marks = chooser_marks(chooser, i, &count);
        for (size_t m = 0; m < count; m++)
            if (marks[m].node == skipped && !marks[m].closes && !task->findings.skipped++)
                task->findings.first_skipped =
                    task->line +
                    chooser->kernels->survey(task->piece->text, MIN(step, task->piece->length))
                        .newlines;
    }
}

static void keep_text(const struct task *task, uint64_t from, uint64_t to) {
    if (task->answer->needs_text)
        window_append(&task->answer->trail.text, from,
                      task->piece->text + (from - task->piece->offset), (size_t)(to - from));
}

static bool feed_trail(const struct task *task, struct spot from, struct spot to) {
    const struct chooser *const chooser = task->desk->chooser;
    for (size_t count; from.entry < MIN(to.entry + 1, task->end.entry);
         from.entry++, from.mark = 0) {
        const size_t step = chooser->steps[from.entry];
        const struct mark *const marks = chooser_marks(chooser, from.entry, &count);
        if (!trail_take(&task->answer->trail, piece_offset(task->piece, step), marks + from.mark,
                        (from.entry == to.entry ? to.mark : count) - from.mark, task->error))
            return false;
    }
    return true;
}

/* Takes the turn, and does all that precedes the piece's own units. */
static bool begin_turn(struct task *task) {
    struct answer *const answer = task->answer;
    struct trail *const trail = &answer->trail;
    const struct piece *const piece = task->piece;
    if (task->in_turn)
        return true;
    task->in_turn = true;
    if (!ticket_enter(task->ticket, TURN_WRITE))
        return false;
    if (!answer->started) {
        trail->done = piece->offset;
        trail->collector.lines = (struct line_count){piece->offset, task->line};
        answer->started = true;
    }
    if (answer->route == ROUTE_VIEW)
        return !piece->steps || answer->view->feed(answer->view, piece, task->error);
    keep_text(task, piece->offset, task->body_offset);
    if (answer->route == ROUTE_PICKER)
        return !piece->steps || picker_feed(answer->picker, piece, task->error);
    return feed_trail(task, (struct spot){0, 0}, task->body);
}

bool task_send_body(struct task *task) {
    if (!begin_turn(task))
        return false;
    ticket_phase(task->ticket, PHASE_WRITE);
    return answer_send_trail(task->answer, task->error) &&
           spool_check(&task->desk->collector.tree.matches, task->error) &&
           outlet_send(&task->answer->outlet, &task->desk->out, task->error);
}

static bool pass_on_tail(const struct task *task) {
    struct trail *const trail = &task->answer->trail;
    if (trail->collector.tree.count)
        return true; /* the head was the whole piece */
    window_release(&trail->text, trail->text.end);
    trail->collector.lines = task->desk->collector.lines;
    keep_text(task, task->tail_offset, task->piece->offset + task->piece->length);
    return feed_trail(task, task->tail, task->end);
}

static bool end_turn(struct task *task) {
    struct answer *const answer = task->answer;
    const struct piece *const piece = task->piece;
    const uint64_t offset = piece->offset + piece->length;
    if (answer->route == ROUTE_UNITS && !pass_on_tail(task))
        return false;
    if (answer->route == ROUTE_MARKS || answer->route == ROUTE_PICKER)
        trail_catch_up(&answer->trail,
                       answer->picker && !piece->last ? picker_decided(answer->picker) : offset,
                       piece->last);
    findings_add(&answer->findings, &task->findings);
    const uint64_t selected = answer_findings(answer).selected;
    if (!answer_send_trail(answer, task->error))
        return false;
    if (piece->last && answer->request->print_count) {
        answer->outlet.muted = false;
        buffer_decimal(&answer->trail.out, selected);
        buffer_byte(&answer->trail.out, '\n');
    }
    if (!answer_send_trail(answer, task->error) ||
        ((offset > HELD_TEXT || piece->paused || piece->last) &&
         !outlet_release(&answer->outlet, task->error)))
        return false;
    if (selected && answer->request->first_only)
        return fail(task->error, REPARSE_STOPPED, "stopped at the first match");
    ticket_leave(task->ticket, TURN_WRITE);
    return true;
}

/* For a piece with more states than the chooser holds. */
static bool take_halves(struct answer *answer, struct ticket *ticket, const struct piece *piece,
                        struct reparse_error *error) {
    size_t middle = piece_boundary(piece, piece->length / 2);
    if (middle == piece->steps)
        middle = piece_boundary(piece, 1);
    if (piece->last || !middle || middle >= piece->steps)
        return fail(error, REPARSE_LIMIT, "one character has too many groups around it to track");
    const struct piece first = piece_part(piece, 0, middle);
    const struct piece second = piece_part(piece, middle, piece->steps);
    const bool more = ticket->more;
    ticket->more = true;
    const bool taken = answer_take(answer, ticket, &first, error);
    ticket->more = more;
    return taken && answer_take(answer, ticket, &second, error);
}

bool answer_take(void *self, struct ticket *ticket, const struct piece *piece,
                 struct reparse_error *error) {
    struct answer *const answer = self;
    struct task task = {answer,
                        ticket,
                        desk_of(answer, ticket),
                        piece,
                        .findings.notes = {NO_MATCH, NO_MATCH},
                        .error = error};
    if (!task.desk)
        return fail_memory(error);
    struct chooser *const chooser = task.desk->chooser;
    ticket_phase(ticket, PHASE_PICK);
    enum choosing choosing = choose(&task);
    for (int tries = 0; choosing == CHOOSER_FULL; tries++) {
        if (!chooser_flush(chooser, error))
            return false;
        if (piece->raw)
            return piece->raw->declined = true;
        if (tries)
            return take_halves(answer, ticket, piece, error);
        choosing = choose(&task);
    }
    if (choosing == CHOOSER_UNJOINED)
        return fail_unjoined(error);
    ticket_phase(ticket, PHASE_FORMAT);
    task.body = task.tail = task.end = (struct spot){chooser ? chooser->count : 0, 0};
    task.body_offset = task.tail_offset = piece->offset + piece->length;
    if (chooser && answer->chosen[answer->automaton->skipped])
        count_skipped(&task);
    return (answer->route != ROUTE_UNITS || task_answer_units(&task)) && task_send_body(&task) &&
           end_turn(&task);
}
