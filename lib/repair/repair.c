/* One piece on its way through a repair. Its borders divide it into stretches that have matched and
 * gaps, in turn. The first are copied into the assembly, and the second repaired into it. */
#include "repair/carry.h"

struct rebuilding {
    struct repairer *worker;
    struct borders borders;
    struct share share;
    struct border start, end; /* of the stretch or gap at hand; the first has no start */
};

static struct spot past(struct border border) {
    return (struct spot){border.spot.entry, border.spot.mark + border.found};
}

/* An occurrence's marks stay, but those of a skipped line are left to repair_record. */
static bool copy_stretch(const struct rebuilding *rebuilding) {
    struct repairer *const worker = rebuilding->worker;
    const bool searching = rebuilding->borders.searching;
    struct marked_stretch stretch = {rebuilding->borders.piece, rebuilding->start.step,
                                     rebuilding->end.step,
                                     searching ? rebuilding->start.spot : past(rebuilding->start),
                                     searching ? past(rebuilding->end) : rebuilding->end.spot};
    for (;;) {
        assembly_copy(&worker->assembly, &stretch);
        if (worker->assembly.actions.count < ASSEMBLY_ACTIONS)
            return true;
        if (!repairer_send(worker))
            return false;
    }
}

/* A line with no end here has been carried over. */
static bool repair_gap(const struct rebuilding *rebuilding) {
    struct repairer *const worker = rebuilding->worker;
    const struct share *const share = &rebuilding->share;
    const size_t from = rebuilding->start.step, to = MIN(rebuilding->end.step, share->length);
    const bool searching = rebuilding->borders.searching;
    struct gap gap;
    if (!searching && !rebuilding->end.found)
        return true;
    return (rebuilding->start.found ? share_gap(worker, share, from, to, &gap)
                                    : carried_gap(worker, share, to, &gap)) &&
           remarks_pass(worker, &share->text, gap.from) &&
           (searching ? repair_occurrences : repair_record)(worker, &gap) &&
           remarks_pass(worker, &gap, gap.to);
}

static bool assemble(struct rebuilding *rebuilding) {
    struct repairer *const worker = rebuilding->worker;
    const struct piece *const piece = rebuilding->borders.piece->piece;
    bool in_gap = worker->carry.open;
    do {
        rebuilding->end = border_from(&rebuilding->borders, past(rebuilding->start));
        if (!(in_gap ? repair_gap : copy_stretch)(rebuilding))
            return false;
        in_gap = rebuilding->end.opens_gap;
        rebuilding->start = rebuilding->end;
    } while (rebuilding->end.found);
    return remarks_pass(worker, &rebuilding->share.text,
                        piece->offset + rebuilding->share.length) &&
           repairer_send_last(worker, piece->paused, piece->last);
}

static bool take(struct repairer *worker, const struct marked_piece *marked) {
    const struct piece *const piece = marked->piece;
    const struct carry *const carry = &worker->carry;
    struct window text = window_borrow(piece->text, piece->offset, piece->offset + piece->length);
    struct rebuilding rebuilding = {
        worker, borders_of(worker->repair->automaton, marked),
        .share.text = {&text, NULL, piece->offset, text.end, EDGE, EDGE}};
    const struct border last = border_last(&rebuilding.borders);
    if (!carry_over(worker, marked, last, &rebuilding.share))
        return false;
    if (rebuilding.share.postponed)
        return true;
    if (carry->open)
        assembly_begin(&worker->assembly, window_start(&carry->text), carry->line, NONE);
    else
        assembly_begin(&worker->assembly, piece->offset, marked->line, marked->unit);
    if (!remarks_begin(worker, worker->assembly.offset, worker->assembly.line))
        return false;
    if (carry->open || last.found)
        return assemble(&rebuilding);
    return remarks_pass(worker, &rebuilding.share.text, text.end) &&
           repairer_deliver(worker, *marked);
}

bool repair_take(struct repair *repair, struct task *task, const struct marked_piece *marked,
                 struct reparse_error *error) {
    if (repair->automaton->settings.framing == FRAMING_WHOLE)
        return repair->sink.take(repair->sink.self, task, marked, error);
    struct repairer *const worker = repairer_for(repair, task->worker, task, error);
    task_phase(task, PHASE_PICK);
    if (worker && take(worker, marked))
        return true;
    repair->failed = true;
    return false;
}
