/* What an answer does with a piece once its marks are known. */
#include "answer/piece_answer.h"

#include "answer/middle.h"
#include "answer/skipped.h"

enum { HELD_TEXT = 64 << 10 }; /* a text rejected this early gets no part of an answer */

void answer_worker_free(struct answer_worker *worker) {
    if (!worker)
        return;
    if (worker->view)
        worker->view->release(worker->view);
    collector_free(&worker->collector);
    free(worker->tags.at);
    free(worker->tag_starts.at);
    free(worker->out.at);
    free(worker);
}

static struct answer_worker *worker_of(struct answer *answer, const struct task *task) {
    struct answer_worker *worker = answer->workers[task->worker];
    if (worker || !(worker = calloc(1, sizeof *worker)))
        return worker;
    if (answer->serial.collector.selector && (answer->parallel || answer->view) &&
        !collector_init(&worker->collector, answer->query, answer->printer, &worker->text,
                        &worker->out)) {
        answer_worker_free(worker);
        return NULL;
    }
    worker->collector.kernels = answer->serial.collector.kernels;
    worker->collector.keeper = answer->serial.collector.keeper;
    worker->collector.record = answer->serial.collector.record;
    worker->collector.rewrites = answer->serial.collector.rewrites;
    return answer->workers[task->worker] = worker;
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

static bool worker_answers(const struct piece_answer *part) {
    return part->answer->parallel && (!part->answer->picker || !middle_is_empty(&part->middle));
}

/* Enters STAGE_WRITE, and does all that precedes the piece's own units. */
static bool begin_writing(struct piece_answer *part) {
    struct answer *const answer = part->answer;
    const struct piece *const piece = part->piece;
    if (part->writing)
        return true;
    part->writing = true;
    if (!task_enter(part->task, STAGE_WRITE) ||
        !answer_start(answer, piece->offset, part->line, part->error))
        return false;
    answer->serial.collector.distances = part->marked->distances;
    if (answer->route == ROUTE_VIEW)
        return part_view_head(part);
    keep_text(part, piece->offset, part->body_offset);
    if ((answer->picker && !part_pick_head(part)) ||
        !feed_serial(part, (struct spot){0, 0}, part->body))
        return false;
    if (worker_answers(part))
        answer->serial.kind->catch_up(&answer->serial, part->body_offset, false);
    return true;
}

bool part_send_body(struct piece_answer *part) {
    if (!begin_writing(part))
        return false;
    task_phase(part->task, PHASE_WRITE);
    return answer_send_serial(part->answer, part->error) &&
           spool_check(&part->worker->collector.tree.matches, part->error) &&
           output_send(&part->answer->output, &part->worker->out, part->error);
}

/* A piece with a very long answer enters STAGE_WRITE early, so that it need not hold it all. */
static bool drain_body(void *owner) {
    struct piece_answer *const part = owner;
    part->drain_failed = !part_send_body(part);
    return !part->drain_failed;
}

static bool pass_on_tail(const struct piece_answer *part) {
    struct serial_answer *const serial = &part->answer->serial;
    if (serial->collector.tree.count)
        return true; /* the head was the whole piece */
    window_release(&serial->text, serial->text.end);
    serial->collector.lines = part->worker->collector.lines;
    serial->collector.copied = serial->done = part->tail_offset;
    if (part->tail_offset > part->body_offset)
        serial->last_byte = part->piece->text[part->tail_offset - part->piece->offset - 1];
    keep_text(part, part->tail_offset, piece_offset(part->piece, part->middle.to));
    return feed_serial(part, part->tail, part->end);
}

/* Whether -m has all its results. A rewritten text still goes on to its end. */
static bool has_enough(const struct answer *answer) {
    const struct collector *const collector = &answer->serial.collector;
    return collector->selected == collector->most && !answer->serial.mid_gap &&
           !collector->rewrites;
}

/* Under -m, what follows the last result is not looked at, wherever the piece may end. */
static bool note_skipped(struct piece_answer *part) {
    struct answer *const answer = part->answer;
    const uint64_t before = has_enough(answer) ? answer->serial.collector.last_end : UINT64_MAX;
    if (answer->tracked[answer->automaton->skipped] && answer->request->capped)
        count_skipped(part, before);
    repair_counts_add(&answer->findings.repaired, part->marked->distances,
                      part->marked->edited_line,
                      answer->automaton->settings.framing == FRAMING_WHOLE ? UINT64_MAX : before);
    return !answer->skip_explainer || explain_skipped(part, before);
}

static void tell_of_pause(struct answer *answer) {
    const struct observer *const observer = &answer->request->observer;
    if (!observer->paused)
        return;
    const struct findings so_far = answer_findings(answer);
    observer->paused(observer->self, answer->request->text_name, &so_far);
    if (!so_far.told_skipped)
        answer->findings.told_skipped = so_far.skipped;
    if (!so_far.told_repaired)
        answer->findings.told_repaired = so_far.repaired.records;
    answer->findings.told_notes = so_far.notes;
}

/* A text under --whole is not accepted before its end, so -m cannot stop there. */
static bool send_piece(struct answer *answer, const struct piece *piece,
                       struct reparse_error *error) {
    const uint64_t end = piece->offset + piece->length;
    const bool pauses = piece->last ? answer->form && answer->form->resumes : piece->paused;
    if (!answer_send_serial(answer, error))
        return false;
    if (piece->last && !pauses)
        return answer_conclude(answer, end, error);
    if (has_enough(answer) && answer->automaton->settings.framing != FRAMING_WHOLE)
        return answer_conclude(answer, NO_MATCH, error) &&
               fail(error, REPARSE_STOPPED, "stopped after enough results");
    if ((end > HELD_TEXT || pauses) && !output_release(&answer->output, error))
        return false;
    if (pauses)
        tell_of_pause(answer);
    return true;
}

static bool end_writing(struct piece_answer *part) {
    struct answer *const answer = part->answer;
    const struct piece *const piece = part->piece;
    const uint64_t offset = piece->offset + piece->length;
    if (worker_answers(part) && !pass_on_tail(part))
        return false;
    if (answer->picker)
        keep_text(part, piece_offset(piece, part->middle.to), offset);
    if ((answer->picker && !part_pick_tail(part)) || (answer->view && !part_view_tail(part)))
        return false;
    if ((answer->route == ROUTE_MARKS || answer->route == ROUTE_PICKER) &&
        !serial_catch_up(&answer->serial,
                         answer->picker && !piece->last ? picker_decided(answer->picker) : offset,
                         text_end_of(piece), part->error))
        return false;
    if (!note_skipped(part))
        return false;
    findings_add(&answer->findings, &part->findings);
    if (!send_piece(answer, piece, part->error))
        return false;
    if (answer->request->first_only && answer_findings(answer).selected)
        return fail(part->error, REPARSE_STOPPED, "stopped at the first match");
    task_leave(part->task, STAGE_WRITE);
    return true;
}

/* What the worker does before STAGE_WRITE. */
static bool answer_middle(struct piece_answer *part) {
    const struct answer *const answer = part->answer;
    if (answer->route <= ROUTE_MARKS)
        part->middle.to = part->piece->length;
    else if (!part_pick_middle(part))
        return false;
    task_phase(part->task, PHASE_FORMAT);
    part->body = part->tail = part->end = (struct spot){part->marks.count, 0};
    part->body_offset = part->tail_offset = piece_offset(part->piece, part->middle.to);
    part->worker->out.drain = drain_body;
    part->worker->out.owner = part;
    if (answer->view)
        return part_view_middle(part);
    return !worker_answers(part) ||
           (answer->request->question == ASK_HIGHLIGHT ? part_highlight : part_answer_units)(part);
}

bool answer_marked(void *self, struct task *task, const struct marked_piece *marked,
                   struct reparse_error *error) {
    struct answer *const answer = self;
    const struct piece *const piece = marked->piece;
    struct piece_answer part = {
        answer,       task,   worker_of(answer, task),   piece,         marked->marks, marked->unit,
        marked->line, marked, .findings = no_findings(), .error = error};
    if (!part.worker)
        return fail_memory(error);
    task_phase(task, PHASE_FORMAT);
    part.worker->collector.distances = marked->distances;
    if (marked->may_skip && answer->tracked[answer->automaton->skipped] && !answer->request->capped)
        count_skipped(&part, UINT64_MAX);
    return answer_middle(&part) && part_send_body(&part) && end_writing(&part);
}

bool answer_piece(struct answer *answer, struct task *task, const struct piece *piece,
                  const struct picked *picked, struct reparse_error *error) {
    const struct marked_piece marked = {piece, picked->marks, picked->line, picked->unit,
                                        .may_skip = !answer->repair};
    return answer->repair ? repair_take(answer->repair, task, &marked, error)
                          : answer_marked(answer, task, &marked, error);
}
