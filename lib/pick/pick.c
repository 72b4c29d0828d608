/* The greedy pick needs no look-ahead and no memory: it takes one step for each character. The
 * POSIX pick has a file of its own. */
#include "pick/pick.h"

#include "forest/store.h"
#include "pick/posix.h"
#include "piece/greedy.h"

struct picker {
    struct posix *posix; /* NULL for the greedy pick, which uses the rest */
    const bool *tracked;
    struct mark_sink sink;
    struct stepper stepper;
    mark_vec marks;
    uint32_t terminal, context; /* of the latest character */
    uint64_t decided;
};

struct picker *picker_new(const struct automaton *automaton, enum pick pick, const bool *tracked,
                          struct mark_sink sink, struct reparse_error *error) {
    struct picker *const picker = calloc(1, sizeof *picker);
    if (!picker) {
        fail_memory(error);
        return NULL;
    }
    *picker = (struct picker){
        .tracked = tracked, .sink = sink, .terminal = TERMINAL_START, .context = CONTEXT_EDGE};
    if (pick == PICK_POSIX)
        picker->posix = posix_new(automaton, tracked, sink, error);
    if (pick == PICK_POSIX ? picker->posix != NULL
                           : stepper_init(&picker->stepper, automaton) || fail_memory(error))
        return picker;
    picker_free(picker);
    return NULL;
}

void picker_free(struct picker *picker) {
    if (!picker)
        return;
    posix_free(picker->posix);
    stepper_free(&picker->stepper);
    free(picker->marks.at);
    free(picker);
}

void picker_set_run(struct picker *picker, const struct run_options *run) {
    if (picker->posix)
        posix_set_run(picker->posix, run);
}

void picker_restart(struct picker *picker) {
    if (picker->posix)
        posix_restart(picker->posix);
    picker->marks.count = 0;
    picker->terminal = TERMINAL_START;
    picker->context = CONTEXT_EDGE;
    picker->decided = 0;
}

static bool send_marks(struct picker *picker, uint64_t offset, struct reparse_error *error) {
    const size_t count = picker->marks.count;
    picker->marks.count = 0;
    picker->decided = offset;
    return !count || picker->sink.take(picker->sink.self, offset, picker->marks.at, count, error);
}

static bool read_character(struct picker *picker, struct set column, uint64_t start, uint64_t end,
                           struct reparse_error *error) {
    const struct automaton *const automaton = picker->stepper.automaton;
    if (!greedy_step(&picker->stepper, picker->tracked, marks_resume(automaton, picker->terminal),
                     picker->context, column, &picker->marks, &picker->terminal))
        return fail_memory(error);
    if (picker->terminal == NONE)
        return fail_unjoined(error);
    picker->context = column.context;
    if (!send_marks(picker, start, error))
        return false;
    if (picker->terminal != TERMINAL_END &&
        !marks_after(&picker->marks, automaton, picker->tracked, picker->terminal))
        return fail_memory(error);
    return send_marks(picker, end, error);
}

bool picker_feed(struct picker *picker, const struct piece *piece, struct reparse_error *error) {
    if (picker->posix)
        return posix_feed(picker->posix, piece, error);
    picker->decided = piece->offset;
    for (size_t step = 0, count; step < piece->steps; step += count) {
        count = character_steps(piece, step);
        if (!count)
            return fail_unjoined(error);
        if (!read_character(picker, sets_get(piece->sets, piece->columns[step + 1]),
                            piece_offset(piece, step), piece_offset(piece, step + count), error))
            return false;
    }
    return true;
}

bool picker_settle_head(struct picker *picker, const struct piece *piece,
                        const struct middle *middle, struct reparse_error *error) {
    return !picker->posix || !middle->from ||
           posix_settle(picker->posix, piece_column(piece, middle->from), middle->first, error);
}

bool picker_skip_middle(struct picker *picker, const struct piece *piece,
                        const struct middle *middle, struct reparse_error *error) {
    if (middle_is_empty(middle))
        return true;
    picker->terminal = middle->last;
    picker->context = piece_column(piece, middle->to).context;
    picker->decided = piece_offset(piece, middle->to);
    return !picker->posix || posix_resume(picker->posix, picker->decided,
                                          (struct set){&middle->last, 1, picker->context}, error);
}

uint64_t picker_decided(const struct picker *picker) {
    return picker->posix ? posix_decided(picker->posix) : picker->decided;
}
