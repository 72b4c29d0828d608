/* One piece on its way through a repair.
 *
 * Borders are the marks at which gaps open and close: those of skipped lines, or of a search's
 * occurrences. A gap that is open at the piece's end cannot be repaired yet. That tail, or in a
 * search only what follows its last cut, is left for a later piece in STAGE_REPAIR, and the worker
 * takes over what earlier pieces have left. All the rest is done outside the ordered stages. */
#include "repair/cuts.h"
#include "repair/remarks.h"

#define NO_TAIL SIZE_MAX

struct passage {
    struct repairer *worker;
    const struct piece *piece;
    const struct mark_list *list;
    bool searching;
    uint32_t border;    /* the node whose marks are borders */
    struct window text; /* borrows the piece's */
    struct gap all;     /* the piece's text, whether it is in a gap or not */
    struct spot end, last_border;
    size_t tail; /* the step from which the text is left for later */
};

static bool is_end(const struct passage *passage, struct spot spot) {
    return spot.entry == passage->end.entry;
}

static size_t step_of(const struct passage *passage, struct spot spot) {
    const size_t length = passage->piece->length;
    return is_end(passage, spot) ? length : MIN(mark_list_step(passage->list, spot.entry), length);
}

static bool opens_gap(const struct passage *passage, struct spot border) {
    size_t count;
    return mark_list_marks(passage->list, border.entry, &count)[border.mark].closes ==
           passage->searching;
}

static struct spot next_border(const struct passage *passage, struct spot from) {
    for (size_t count; !is_end(passage, from); from.entry++, from.mark = 0) {
        const struct mark *const marks = mark_list_marks(passage->list, from.entry, &count);
        for (; from.mark < count; from.mark++)
            if (marks[from.mark].node == passage->border)
                return from;
    }
    return passage->end;
}

static struct spot find_last_border(const struct passage *passage) {
    for (size_t entry = passage->end.entry, count; entry-- > 0;) {
        const struct mark *const marks = mark_list_marks(passage->list, entry, &count);
        while (count-- > 0)
            if (marks[count].node == passage->border)
                return (struct spot){entry, count};
    }
    return passage->end;
}

/* Sets `tail`, as if a piece with no border lay in a gap; it is NO_TAIL if the piece would then be
 * left whole, along with what was left before it. */
static bool find_tail(struct passage *passage, uint32_t unit) {
    const struct piece *const piece = passage->piece;
    const bool bordered = !is_end(passage, passage->last_border);
    const size_t from = bordered ? step_of(passage, passage->last_border) : 0;
    size_t cut = 0;
    passage->tail = piece->length;
    if (piece->last ||
        (bordered ? !opens_gap(passage, passage->last_border) : passage->searching && unit != NONE))
        return true;
    if (passage->searching &&
        !find_cut(passage->worker, (struct slice){piece->text + from, piece->length - from},
                  bordered, &cut))
        return false;
    passage->tail = bordered || cut ? from + cut : NO_TAIL;
    return true;
}

static bool part_of_piece(const struct passage *passage, size_t from, size_t to, struct gap *gap) {
    struct repairer *const worker = passage->worker;
    const uint64_t offset = passage->piece->offset;
    if (passage->searching)
        return gap_part(&passage->all, &worker->repair->positions, offset + from, offset + to,
                        &worker->scratch, gap, worker->error);
    *gap = (struct gap){passage->all.window, NULL, offset + from, offset + to, EDGE, EDGE};
    return true;
}

static void restart_carry(struct carry *carry, uint64_t offset, uint64_t line, uint32_t before) {
    spool_clear(&carry->text.copy);
    carry->text.start = carry->text.end = offset;
    carry->line = line;
    carry->before = before;
}

static bool extend_carry(const struct passage *passage, struct carry *carry, size_t from,
                         size_t to) {
    window_append(&carry->text, passage->piece->offset + from, passage->piece->text + from,
                  to - from);
    return spool_check(&carry->text.copy, passage->worker->error);
}

/* Gives the worker the gap that is open at the piece's start, and leaves the piece's tail. */
static bool exchange_carries(struct passage *passage, uint64_t tail_line) {
    const struct piece *const piece = passage->piece;
    struct repairer *const worker = passage->worker;
    struct carry *const carry = &worker->repair->carry;
    const struct carry taken = *carry;
    struct gap tail;
    *carry = worker->carry;
    worker->carry = taken;
    carry->open = is_end(passage, passage->last_border) ? taken.open
                                                        : opens_gap(passage, passage->last_border);
    if (!part_of_piece(passage, passage->tail, piece->length, &tail))
        return false;
    restart_carry(carry, tail.from, tail_line, tail.before);
    return extend_carry(passage, carry, passage->tail, piece->length);
}

static void begin_text(struct repair *repair, const struct marked_piece *marked) {
    restart_carry(&repair->carry, marked->piece->offset, marked->line, EDGE);
    repair->carry.open = repair->positions.searching;
    repair->context = EDGE;
}

/* STAGE_REPAIR. Afterwards `tail` is NO_TAIL if nothing can be handed on yet. */
static bool carry_over(struct passage *passage, const struct marked_piece *marked) {
    const struct piece *const piece = passage->piece;
    struct repair *const repair = passage->worker->repair;
    const bool has_tail =
        passage->tail != NO_TAIL && (passage->searching || passage->tail < piece->length ||
                                     !is_end(passage, passage->last_border));
    const size_t lines =
        has_tail ? repair->run->kernels->survey(piece->text, passage->tail).newlines : 0;
    if (!task_enter(passage->worker->task, STAGE_REPAIR))
        return false;
    if (!repair->begun)
        begin_text(repair, marked);
    repair->begun = !piece->last;
    passage->all.before = repair->context;
    if (piece->length)
        repair->context = letter_context(
            &repair->positions, letter_last(&repair->positions, piece->text, piece->length));
    if (passage->tail == NO_TAIL && !repair->carry.open)
        passage->tail = piece->length;
    if (passage->tail == NO_TAIL ? !extend_carry(passage, &repair->carry, 0, piece->length)
                                 : !exchange_carries(passage, marked->line + lines))
        return false;
    task_leave(passage->worker->task, STAGE_REPAIR);
    return true;
}

/* Adds the piece's text from one step up to another, with the marks from one spot up to another. */
static bool copy_exact(const struct passage *passage, struct spot from, struct spot to, size_t done,
                       size_t end) {
    struct repairer *const worker = passage->worker;
    struct assembly *const assembly = &worker->assembly;
    const uint8_t *const text = passage->piece->text;
    for (size_t count; from.entry < MIN(to.entry + 1, passage->end.entry);
         from.entry++, from.mark = 0) {
        const struct mark *const marks = mark_list_marks(passage->list, from.entry, &count);
        const size_t step = step_of(passage, from);
        if (assembly->count >= ASSEMBLY_ENTRIES) {
            buffer_add(&assembly->text, text + done, step - done);
            done = step;
            if (!repairer_send(worker))
                return false;
        }
        assembly_marks(assembly, step - done, marks + from.mark,
                       (from.entry == to.entry ? to.mark : count) - from.mark);
    }
    buffer_add(&assembly->text, text + done, end - done);
    return true;
}

static bool repair_gap(const struct passage *passage, const struct gap *gap) {
    struct repairer *const worker = passage->worker;
    return (passage->searching ? repair_occurrences : repair_record)(worker, gap) &&
           remarks_pass(worker, gap, gap->to);
}

static bool repair_carried(const struct passage *passage, size_t end) {
    struct carry *const carry = &passage->worker->carry;
    struct gap gap;
    if (!extend_carry(passage, carry, 0, end) || !part_of_piece(passage, 0, end, &gap))
        return false;
    gap = (struct gap){&carry->text, NULL, carry->text.start, gap.to, carry->before, gap.after};
    return repair_gap(passage, &gap);
}

/* An occurrence's marks stay, but those of a skipped line go. */
static struct spot past(struct spot border, bool leave_out) {
    return (struct spot){border.entry, border.mark + leave_out};
}

static bool repair_gaps(struct passage *passage) {
    const bool searching = passage->searching;
    struct spot marks = {0, 0}, border = next_border(passage, marks);
    size_t done = 0;
    struct gap gap;
    for (bool first = true, open = passage->worker->carry.open;; first = false, open = !open) {
        const size_t end = MIN(step_of(passage, border), passage->tail);
        if (open && is_end(passage, border) && !searching)
            return true;
        if (!open ? !copy_exact(passage, marks, past(border, searching), done, end)
            : first
                ? !repair_carried(passage, end)
                : !remarks_pass(passage->worker, &passage->all, passage->piece->offset + done) ||
                      !part_of_piece(passage, done, end, &gap) || !repair_gap(passage, &gap))
            return false;
        if (is_end(passage, border))
            return true;
        marks = past(border, !searching);
        border = next_border(passage, past(border, true));
        done = end;
    }
}

static bool pass_through(struct passage *passage, const struct marked_piece *marked) {
    struct repairer *const worker = passage->worker;
    const struct piece *const piece = passage->piece;
    const struct carry *const carry = &worker->carry;
    passage->last_border = find_last_border(passage);
    if (!find_tail(passage, marked->unit) || !carry_over(passage, marked))
        return false;
    if (passage->tail == NO_TAIL)
        return true;
    if (!remarks_begin(worker, carry->open ? carry->text.start : piece->offset,
                       carry->open ? carry->line : marked->line))
        return false;
    if (!carry->open && is_end(passage, passage->last_border))
        return remarks_pass(worker, &passage->all, passage->all.to) &&
               repairer_deliver(worker, *marked);
    if (carry->open)
        assembly_begin(&worker->assembly, carry->text.start, carry->line, NONE);
    else
        assembly_begin(&worker->assembly, piece->offset, marked->line, marked->unit);
    return repair_gaps(passage) &&
           remarks_pass(worker, &passage->all, piece->offset + passage->tail) &&
           repairer_send_last(worker, piece->paused, piece->last);
}

bool repair_take(struct repair *repair, struct task *task, const struct marked_piece *marked,
                 struct reparse_error *error) {
    const struct piece *const piece = marked->piece;
    const uint64_t end = piece->offset + piece->length;
    if (repair->automaton->settings.framing == FRAMING_WHOLE)
        return repair->sink.take(repair->sink.self, task, marked, error);
    struct passage passage = {repairer_for(repair, task->worker, task, error),
                              piece,
                              &marked->marks,
                              repair->positions.searching,
                              repair->positions.searching ? 0 : repair->automaton->skipped,
                              {piece->offset, end, .borrowed = piece->text},
                              {&passage.text, NULL, piece->offset, end, EDGE, EDGE},
                              .end = {marked->marks.count, 0}};
    task_phase(task, PHASE_PICK);
    if (passage.worker && pass_through(&passage, marked))
        return true;
    repair->failed = true;
    return false;
}
