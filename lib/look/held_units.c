#include "look/held_units.h"

bool held_units_init(struct held_units *units, const struct automaton *automaton,
                     const bool *tracked, struct window *text, struct reparse_error *error) {
    units->delimited = framing_delimits(automaton->settings.framing);
    units->surroundings = (struct surroundings){text, .start = NO_MATCH};
    return (units->capturer = capturer_new(automaton, tracked, error));
}

void held_units_free(struct held_units *units) {
    capturer_free(units->capturer);
    spool_free(&units->queue.spool);
}

static bool is_empty(const struct held_units *units) {
    return units->head == sliding_end(&units->queue);
}

bool held_units_add(void *self, const struct span *span, struct reparse_error *error) {
    struct held_units *const units = self;
    if (is_empty(units))
        units->oldest = span->start;
    sliding_append(&units->queue, span, sizeof *span);
    return spool_check(&units->queue.spool, error);
}

bool held_units_release(struct held_units *units, struct text_end end, span_taker *take, void *self,
                        struct reparse_error *error) {
    struct window *const text = units->surroundings.text;
    if (!units->capturer)
        return true;
    units->surroundings =
        (struct surroundings){text, MIN(units->surroundings.start, window_start(text)), text->end,
                              end.last, end.supplied};
    units->error = error;
    for (struct span span; !is_empty(units); units->head += sizeof span) {
        if (!sliding_read(&units->queue, units->head, &span, sizeof span, error))
            return false;
        units->oldest = span.start;
        units->result = CAPTURED;
        if (units->delimited)
            units->surroundings =
                (struct surroundings){text, span.start.offset, span.end.offset, .complete = true};
        if (take(self, &span, error))
            continue;
        if (units->result != CAPTURE_WAITS)
            return false;
        break;
    }
    sliding_release(&units->queue, units->head);
    return true;
}

void held_units_capture(struct held_units *units, struct tree *tree, uint32_t node,
                        uint64_t offset) {
    const placed_mark_vec *marks;
    if (!units->capturer || !held_units_ready(units) || !capturer_wants(units->capturer, node))
        return;
    units->result =
        capturer_run(units->capturer, &units->surroundings, node, offset, &marks, units->error);
    for (size_t i = 0; held_units_ready(units) && i < marks->count; i++)
        tree_mark(tree, marks->at[i].offset, &marks->at[i].mark);
}

struct point held_units_horizon(const struct held_units *units, struct point horizon) {
    if (!units->capturer)
        return horizon;
    if (!is_empty(units))
        horizon = units->oldest;
    if (!units->delimited)
        horizon.offset = capturer_floor(units->capturer, horizon.offset);
    return horizon;
}
