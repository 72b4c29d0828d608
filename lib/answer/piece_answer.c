/* What an answer does with a piece once its marks are known. */
#include "answer/piece_answer.h"

enum { HELD_TEXT = 64 << 10 }; /* a text rejected this early gets no part of an answer */

void answer_worker_free(struct answer_worker *worker) {
    if (!worker)
        return;
    collector_free(&worker->collector);
    free(worker->out.at);
    free(worker);
}

static struct answer_worker *worker_of(struct answer *answer, const struct task *task) {
    struct answer_worker *worker = answer->workers[task->worker];
    if (worker || !(worker = calloc(1, sizeof *worker)))
        return worker;
    if (answer->route == ROUTE_UNITS &&
        !collector_init(&worker->collector, answer->query, answer->printer, &worker->text,
                        &worker->out)) {
        answer_worker_free(worker);
        return NULL;
    }
    worker->collector.kernels = answer->serial.collector.kernels;
    return answer->workers[task->worker] = worker;
}

static void count_skipped(struct piece_answer *part) {
    const struct mark_list *const list = &part->marks;
    const uint32_t skipped = part->answer->automaton->skipped;
    for (size_t i = 0, count; i < list->count; i++) {
        const size_t step = mark_list_step(list, i);
        const struct mark *const marks = mark_list_marks(list, i, &count);
        for (size_t m = 0; m < count; m++)
            if (marks[m].node == skipped && !marks[m].closes && !part->findings.skipped++)
                part->findings.first_skipped =
                    part->line + part->answer->run->kernels
                                     ->survey(part->piece->text, MIN(step, part->piece->length))
                                     .newlines;
    }
}

static void keep_text(const struct piece_answer *part, uint64_t from, uint64_t to) {
    if (part->answer->needs_text)
        window_append(&part->answer->serial.text, from,
                      part->piece->text + (from - part->piece->offset), (size_t)(to - from));
}

static bool feed_serial(const struct piece_answer *part, struct spot from, struct spot to) {
    const struct mark_list *const list = &part->marks;
    for (size_t count; from.entry < MIN(to.entry + 1, part->end.entry);
         from.entry++, from.mark = 0) {
        const size_t step = mark_list_step(list, from.entry);
        const struct mark *const marks = mark_list_marks(list, from.entry, &count);
        if (!serial_take(&part->answer->serial, piece_offset(part->piece, step), marks + from.mark,
                         (from.entry == to.entry ? to.mark : count) - from.mark, part->error))
            return false;
    }
    return true;
}

/* Enters STAGE_WRITE, and does all that precedes the piece's own units. */
static bool begin_writing(struct piece_answer *part) {
    struct answer *const answer = part->answer;
    const struct piece *const piece = part->piece;
    if (part->writing)
        return true;
    part->writing = true;
    if (!task_enter(part->task, STAGE_WRITE))
        return false;
    answer_start(answer, piece->offset, part->line);
    if (answer->route == ROUTE_VIEW)
        return !piece->steps || answer->view->feed(answer->view, piece, part->error);
    keep_text(part, piece->offset, part->body_offset);
    if (answer->route == ROUTE_PICKER)
        return !piece->steps || picker_feed(answer->picker, piece, part->error);
    return feed_serial(part, (struct spot){0, 0}, part->body);
}

bool part_send_body(struct piece_answer *part) {
    if (!begin_writing(part))
        return false;
    task_phase(part->task, PHASE_WRITE);
    return answer_send_serial(part->answer, part->error) &&
           spool_check(&part->worker->collector.tree.matches, part->error) &&
           output_send(&part->answer->output, &part->worker->out, part->error);
}

static bool pass_on_tail(const struct piece_answer *part) {
    struct serial_answer *const serial = &part->answer->serial;
    if (serial->collector.tree.count)
        return true; /* the head was the whole piece */
    window_release(&serial->text, serial->text.end);
    serial->collector.lines = part->worker->collector.lines;
    keep_text(part, part->tail_offset, part->piece->offset + part->piece->length);
    return feed_serial(part, part->tail, part->end);
}

static bool end_writing(struct piece_answer *part) {
    struct answer *const answer = part->answer;
    const struct piece *const piece = part->piece;
    const uint64_t offset = piece->offset + piece->length;
    if (answer->route == ROUTE_UNITS && !pass_on_tail(part))
        return false;
    if (answer->route == ROUTE_MARKS || answer->route == ROUTE_PICKER)
        serial_catch_up(&answer->serial,
                        answer->picker && !piece->last ? picker_decided(answer->picker) : offset,
                        piece->last);
    findings_add(&answer->findings, &part->findings);
    const uint64_t selected = answer_findings(answer).selected;
    if (!answer_send_serial(answer, part->error))
        return false;
    if (piece->last && answer->request->print_count) {
        answer->output.muted = false;
        buffer_decimal(&answer->serial.out, selected);
        buffer_byte(&answer->serial.out, '\n');
    }
    if (!answer_send_serial(answer, part->error) ||
        ((offset > HELD_TEXT || piece->paused || piece->last) &&
         !output_release(&answer->output, part->error)))
        return false;
    if (selected && answer->request->first_only)
        return fail(part->error, REPARSE_STOPPED, "stopped at the first match");
    task_leave(part->task, STAGE_WRITE);
    return true;
}

bool answer_piece(struct answer *answer, struct task *task, const struct piece *piece,
                  const struct picked *picked, struct reparse_error *error) {
    struct piece_answer part = {answer,
                                task,
                                worker_of(answer, task),
                                piece,
                                picked->marks,
                                picked->terminal,
                                picked->line,
                                .findings.notes = {NO_MATCH, NO_MATCH},
                                .error = error};
    if (!part.worker)
        return fail_memory(error);
    task_phase(task, PHASE_FORMAT);
    part.body = part.tail = part.end = (struct spot){part.marks.count, 0};
    part.body_offset = part.tail_offset = piece->offset + piece->length;
    if (answer->chosen && answer->chosen[answer->automaton->skipped])
        count_skipped(&part);
    return (answer->route != ROUTE_UNITS || part_answer_units(&part)) && part_send_body(&part) &&
           end_writing(&part);
}
