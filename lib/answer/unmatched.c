/* --unmatched: each skipped line, or each gap between the occurrences of a search. */
#include "answer/trail.h"

static void track(const struct automaton *automaton, const struct query *query, bool *tracked) {
    (void)query;
    tracked[0] = automaton->settings.framing == FRAMING_SEARCH;
}

static void begin_gap(struct trail *trail) {
    const struct print_options *const print = &trail->request->print;
    if (print->file_name)
        buffer_format(&trail->out, "%s:", print->file_name);
    if (print->line_numbers) {
        buffer_decimal(&trail->out,
                       line_at(&trail->collector.lines, trail->kernels, &trail->text, trail->done));
        buffer_byte(&trail->out, ':');
    }
    trail->collector.selected++;
    trail->mid_gap = true;
    trail->last_byte = 0;
}

static void end_gap(struct trail *trail) {
    const bool nul = trail->request->print.nul;
    if (trail->mid_gap && (nul || trail->last_byte != '\n'))
        buffer_byte(&trail->out, nul ? '\0' : '\n');
    trail->mid_gap = false;
}

static uint64_t catch_up(struct trail *trail, uint64_t offset, bool last) {
    const bool searching = trail->automaton->settings.framing == FRAMING_SEARCH;
    if (searching && !trail->inside && !trail->mid_gap && trail->done < offset)
        begin_gap(trail);
    if (trail->mid_gap)
        trail_copy(trail, offset);
    trail->done = offset;
    if (last)
        end_gap(trail);
    return offset;
}

static bool mark(struct trail *trail, uint64_t offset, const struct mark *mark,
                 struct reparse_error *error) {
    (void)error;
    catch_up(trail, offset, false);
    trail->inside = !mark->closes;
    if (mark->node && !mark->closes)
        begin_gap(trail);
    else
        end_gap(trail);
    return true;
}

const struct way way_of_unmatched = {track, mark, catch_up};
