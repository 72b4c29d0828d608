#include "print/cursor.h"

bool flat_suits(const struct automaton *automaton, const struct query *query,
                const struct printer *printer, const bool *tracked) {
    const enum style style = printer ? printer->options.style : STYLE_TEXT;
    const bool rows = style == STYLE_TSV || style == STYLE_TEMPLATE || style == STYLE_JSON;
    if (!query_is_plain(query) || (!rows && style != STYLE_TEXT) ||
        (printer && (printer->options.line_numbers || (printer->has_lead && !rows))))
        return false;
    for (uint32_t n = 0, end = 0; n < automaton->skipped; n++) {
        const bool target = query_targets(query)[n];
        if (target ? n < end || (rows && (end || !flat_rows_suit(printer, n)))
                   : tracked[n] && (!rows || n >= end))
            return false;
        end = target ? automaton->syntax.nodes.at[n].end : end;
    }
    return true;
}

struct cursor cursor_refill(struct cursor cursor, size_t more) {
    struct buffer *const out = cursor.out;
    cursor_finish(cursor);
    uint8_t *const to = buffer_room(out, more);
    return (struct cursor){out, to, to ? out->at + out->room : NULL};
}

/* A text that ends in its own line end gets no second one. */
SPECIALIZED void put_text_record(struct cursor *cursor, struct slice text, uint8_t ending) {
    if (!make_room(cursor, text.count + LONG_STRIDE))
        return;
    copy_plainly(cursor->to, text);
    cursor->to[text.count] = ending;
    cursor->to += text.count + (!ending || !text.count || text.at[text.count - 1] != '\n');
}

/* Where no match is open: takes those that open and close in entries of their own, short of the
 * last entry. */
SPECIALIZED size_t take_lone_texts(const struct mark_list *list, size_t entry, const uint8_t *text,
                                   struct cursor *cursor, uint8_t ending) {
    const uint32_t *const steps = list->steps;
    for (; entry + 2 < list->count &&
           (mark_list_lone(list, entry) ^ mark_list_lone(list, entry + 1)) == 1;
         entry += 2)
        if (cursor)
            put_text_record(cursor,
                            (struct slice){text + steps[entry], steps[entry + 1] - steps[entry]},
                            ending);
    return entry;
}

SPECIALIZED void walk_texts(struct flat_job *job, struct cursor *cursor, bool printing) {
    const struct mark_list list = *job->list;
    const uint32_t skipped = job->automaton->skipped;
    const uint8_t *const text = job->piece->text;
    const size_t length = job->piece->length;
    const uint8_t ending = printing && job->print_state->printer->options.nul ? '\0' : '\n';
    struct spot last = job->from;
    size_t start = SIZE_MAX, selected = 0;
    for (size_t i = last.entry, m = last.mark, count; i < list.count; i++, m = 0) {
        if (i && !m && length && start == SIZE_MAX) {
            const size_t first = i;
            i = take_lone_texts(&list, i, text, printing ? cursor : NULL, ending);
            selected += (i - first) / 2;
        }
        const struct mark *const marks = mark_list_marks(&list, i, &count);
        const size_t at = MIN(list.steps[i], length);
        for (; m < count; m++) {
            if (marks[m].node == skipped)
                continue;
            if (marks[m].closes && printing)
                put_text_record(cursor, (struct slice){text + start, at - start}, ending);
            selected += marks[m].closes;
            start = marks[m].closes ? SIZE_MAX : at;
            last = (struct spot){i, m};
        }
    }
    job->selected = selected;
    job->unfinished = start != SIZE_MAX;
    job->last = last;
}

void flat_answer(struct flat_job *job) {
    const enum style style =
        job->print_state ? job->print_state->printer->options.style : STYLE_TEXT;
    struct cursor cursor = {job->out, NULL, NULL};
    if (!job->print_state)
        walk_texts(job, &cursor, false);
    else if (style == STYLE_TEXT)
        walk_texts(job, &cursor, true);
    else
        flat_rows(job);
    cursor_finish(cursor);
}
