#include "repair/carry.h"

bool share_gap(struct repairer *worker, const struct share *share, size_t from, size_t to,
               struct gap *gap) {
    const struct positions *const positions = &worker->repair->positions;
    const struct gap *const text = &share->text;
    *gap = (struct gap){text->window, NULL, text->from + from, text->from + to, EDGE, EDGE};
    return !positions->searching ||
           gap_part(text, positions, gap->from, gap->to, &worker->scratch, gap, worker->error);
}

static void restart(struct carry *carry, uint64_t offset, uint64_t line, uint32_t before) {
    window_restart(&carry->text, offset);
    carry->line = line;
    carry->before = before;
}

/* Adds the piece's text from where the carry ends up to an offset. */
static bool extend(struct carry *carry, const struct share *share, uint64_t to,
                   struct reparse_error *error) {
    const uint64_t from = carry->text.end;
    if (from < to)
        window_append(&carry->text, from, share->text.window->borrowed + (from - share->text.from),
                      (size_t)(to - from));
    return window_check(&carry->text, error);
}

bool carried_gap(struct repairer *worker, const struct share *share, size_t to, struct gap *gap) {
    struct carry *const carry = &worker->carry;
    if (!share_gap(worker, share, 0, to, gap) || !extend(carry, share, gap->to, worker->error))
        return false;
    *gap = (struct gap){&carry->text, NULL,          window_start(&carry->text),
                        gap->to,      carry->before, gap->after};
    return true;
}

/* Only the pieces before can tell whether one of lines with no border lies in a gap. It is taken to
 * do so here. */
static bool divide(struct repairer *worker, const struct marked_piece *marked, struct border last,
                   struct share *share) {
    const struct piece *const piece = marked->piece;
    const bool searching = worker->repair->positions.searching;
    const bool ends_in_gap = last.found ? last.opens_gap : !searching || marked->unit == NONE;
    const size_t from = last.found ? last.step : 0;
    size_t cut = 0;
    share->length = piece->length;
    if (piece->last || !ends_in_gap)
        return true;
    if (searching && from < piece->length &&
        !find_cut(worker, (struct slice){piece->text + from, piece->length - from}, last.found,
                  &cut))
        return false;
    share->postponed = !last.found && !cut;
    share->length = share->postponed ? piece->length : from + cut;
    return true;
}

/* Gives the worker the gap that was open, and leaves what follows its share in place of that. */
static bool exchange(struct repairer *worker, const struct share *share, bool stays_open,
                     uint64_t line) {
    struct carry *const carry = &worker->repair->carry;
    const struct carry taken = *carry;
    struct gap rest;
    *carry = worker->carry;
    worker->carry = taken;
    carry->open = stays_open;
    if (!share_gap(worker, share, share->length, (size_t)(share->text.to - share->text.from),
                   &rest))
        return false;
    restart(carry, rest.from, line, rest.before);
    return extend(carry, share, rest.to, worker->error);
}

/* Moves the repair past the piece, and returns the context before that. */
static uint32_t advance(struct repair *repair, const struct marked_piece *marked) {
    const struct positions *const positions = &repair->positions;
    const struct piece *const piece = marked->piece;
    if (!repair->begun) {
        restart(&repair->carry, piece->offset, marked->line, EDGE);
        repair->carry.open = positions->searching;
        repair->context = EDGE;
    }
    const uint32_t before = repair->context;
    repair->begun = !piece->last;
    if (piece->length)
        repair->context =
            letter_context(positions, letter_last(positions, piece->text, piece->length));
    return before;
}

bool carry_over(struct repairer *worker, const struct marked_piece *marked, struct border last,
                struct share *share) {
    struct repair *const repair = worker->repair;
    struct carry *const carry = &repair->carry;
    uint64_t line = marked->line;
    if (!divide(worker, marked, last, share))
        return false;
    if (share->length && !share->postponed)
        line += repair->run->kernels->survey(marked->piece->text, share->length).newlines;
    if (!task_enter(worker->task, STAGE_REPAIR))
        return false;
    share->text.before = advance(repair, marked);
    share->postponed &= carry->open;
    if (share->postponed
            ? !extend(carry, share, share->text.to, worker->error)
            : !exchange(worker, share, last.found ? last.opens_gap : carry->open, line))
        return false;
    task_leave(worker->task, STAGE_REPAIR);
    return true;
}
