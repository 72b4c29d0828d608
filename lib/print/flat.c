#include "print/flat.h"

#include "print/plan.h"

static bool has_flat_cells(const struct printer *printer, uint32_t target) {
    const struct plan *const plan = &printer->plans[target];
    if (plan->use_count != 1 ||
        printer->scopes.at[printer->uses.at[plan->first_use]].holder != target)
        return false;
    for (size_t i = plan->first_cell; i < plan->first_cell + plan->cell_count; i++) {
        const struct cell *const cell = &printer->cells.at[i];
        if (printer->options.style == STYLE_JSON ? !cell->is_string : cell->is_list)
            return false;
    }
    return true;
}

bool flat_suits(const struct automaton *automaton, const struct query *query,
                const struct printer *printer, const bool *tracked) {
    const enum style style = printer ? printer->options.style : STYLE_TEXT;
    const bool rows = style == STYLE_TSV || style == STYLE_TEMPLATE || style == STYLE_JSON;
    if (!query_is_plain(query) || (!rows && style != STYLE_TEXT) ||
        (printer && (printer->options.file_name || printer->options.line_numbers)))
        return false;
    for (uint32_t n = 0, end = 0; n < automaton->skipped; n++) {
        const bool target = query_targets(query)[n];
        if (target ? n < end || (rows && (end || !has_flat_cells(printer, n)))
                   : tracked[n] && (!rows || n >= end))
            return false;
        end = target ? automaton->syntax.nodes.at[n].end : end;
    }
    return true;
}

/* The end of the output, kept out of memory while it is written. */
struct nib {
    struct buffer *out;
    uint8_t *to, *limit;
};

static struct nib refill(struct nib nib, size_t more) {
    struct buffer *const out = nib.out;
    if (nib.to)
        out->count = (size_t)(nib.to - out->at);
    uint8_t *const to = buffer_room(out, more);
    return (struct nib){out, to, to ? out->at + out->room : NULL};
}

SPECIALIZED bool make_room(struct nib *nib, size_t more) {
    if (__builtin_expect((uintptr_t)nib->limit - (uintptr_t)nib->to < more, 0))
        *nib = refill(*nib, more);
    return nib->to;
}

/* A text that ends in its own line end gets no second one. */
SPECIALIZED void put_text_record(struct nib *nib, struct slice text, uint8_t ending) {
    if (!make_room(nib, text.count + (size_t)2 * STRIDE))
        return;
    size_t done = 0;
    do
        memcpy(nib->to + done, text.at + done, (size_t)2 * STRIDE);
    while ((done += (size_t)2 * STRIDE) < text.count);
    nib->to[text.count] = ending;
    nib->to += text.count + (!ending || !text.count || text.at[text.count - 1] != '\n');
}

/* What a row needs, gathered so that it can stay in registers. */
struct row {
    const struct cell *cells, *cells_end;
    const uint8_t *literals;
    struct slot *slots; /* with offsets in the piece */
    struct literal ending;
    uint64_t number;
    uint8_t terminator;
};

SPECIALIZED void put_row_record(struct nib *nib, const struct row *row, const uint8_t *text,
                                enum escape escape, const uint8_t **invalid) {
    for (const struct cell *cell = row->cells; cell != row->cells_end; cell++) {
        const struct slot *const slot = &row->slots[cell->slot];
        const struct slice before = {row->literals + cell->before.at, cell->before.count};
        const bool present = slot->count == row->number;
        const struct slice value = {text + (present ? slot->start : 0),
                                    present ? (size_t)(slot->end - slot->start) : 0};
        if (!make_room(nib, before.count + room_for(value.count + 1, escape) + STRIDE))
            return;
        uint8_t *to = nib->to;
        if (escape == ESCAPE_TSV) {
            *to = '\t';
            to += before.count;
        } else {
            to = copy_slice(to, before, ESCAPE_NONE, invalid);
        }
        if (escape == ESCAPE_JSON && !present) {
            nib->to = (uint8_t *)memcpy(to, "null", sizeof "null") + 4;
            continue;
        }
        if (escape == ESCAPE_JSON)
            *to++ = '"';
        to = copy_slice(to, value, escape, invalid);
        if (escape == ESCAPE_JSON)
            *to++ = '"';
        nib->to = to;
    }
    if (!make_room(nib, row->ending.count + (size_t)2 * STRIDE))
        return;
    if (escape == ESCAPE_NONE)
        nib->to =
            copy_slice(nib->to, (struct slice){row->literals + row->ending.at, row->ending.count},
                       ESCAPE_NONE, invalid);
    if (escape == ESCAPE_JSON)
        *nib->to++ = '}';
    *nib->to++ = row->terminator;
}

SPECIALIZED void walk_texts(struct flat_job *job, struct nib *nib, bool printing) {
    const struct chooser chooser = *job->chooser;
    const uint32_t skipped = chooser.stepper.automaton->skipped;
    const uint8_t *const text = job->piece->text;
    const size_t length = job->piece->length;
    const uint8_t ending = printing && job->pen->printer->options.nul ? '\0' : '\n';
    struct spot last = job->from;
    size_t start = SIZE_MAX, selected = 0;
    for (size_t i = last.entry, m = last.mark, count; i < chooser.count; i++, m = 0) {
        const struct mark *const marks = chooser_marks(&chooser, i, &count);
        const size_t at = MIN(chooser.steps[i], length);
        for (; m < count; m++) {
            if (marks[m].node == skipped)
                continue;
            if (marks[m].closes && printing)
                put_text_record(nib, (struct slice){text + start, at - start}, ending);
            selected += marks[m].closes;
            start = marks[m].closes ? SIZE_MAX : at;
            last = (struct spot){i, m};
        }
    }
    job->selected = selected;
    job->unfinished = start != SIZE_MAX;
    job->last = last;
}

/* A slot is filled for the row at hand if its count is that row's number. */
SPECIALIZED void walk_rows(struct flat_job *job, struct nib *nib, enum escape escape) {
    const struct chooser chooser = *job->chooser;
    struct pen *const pen = job->pen;
    const struct printer *const printer = pen->printer;
    const struct scope scope = printer->scopes.at[0];
    const struct plan *const plan = &printer->plans[scope.holder];
    const struct cell *const cells = printer->cells.at + plan->first_cell;
    const uint32_t *const slot_of = printer->slot_tables.at + scope.table;
    const uint8_t *const text = job->piece->text, *invalid = NULL;
    const size_t length = job->piece->length;
    struct row row = {
        cells, cells + plan->cell_count,          printer->literals.at, pen->slots, printer->ending,
        1,     printer->options.nul ? '\0' : '\n'};
    for (size_t i = 0; i < printer->slot_count; i++)
        row.slots[i].count = 0;
    for (size_t i = job->from.entry, m = job->from.mark, count; i < chooser.count; i++, m = 0) {
        const struct mark *const marks = chooser_marks(&chooser, i, &count);
        const size_t at = MIN(chooser.steps[i], length);
        for (; m < count; m++) {
            const uint32_t place = marks[m].node - scope.holder;
            if (place < scope.width && slot_of[place] != NO_SLOT) {
                struct slot *const slot = &row.slots[slot_of[place]];
                *(marks[m].closes ? &slot->end : &slot->start) = at;
                slot->count = row.number;
            }
            if (place)
                continue;
            job->unfinished = !marks[m].closes;
            job->last = (struct spot){i, m};
            if (marks[m].closes) {
                put_row_record(nib, &row, text, escape, &invalid);
                row.number++;
            }
        }
    }
    job->selected = row.number - 1;
    if (invalid)
        pen->notes.invalid_utf8 =
            MIN(pen->notes.invalid_utf8, job->piece->offset + (uint64_t)(invalid - text));
}

void flat_answer(struct flat_job *job) {
    const enum style style = job->pen ? job->pen->printer->options.style : STYLE_TEXT;
    struct nib nib = {job->out, NULL, NULL};
    if (!job->pen)
        walk_texts(job, &nib, false);
    else if (style == STYLE_TEXT)
        walk_texts(job, &nib, true);
    else if (style == STYLE_TSV)
        walk_rows(job, &nib, ESCAPE_TSV);
    else if (style == STYLE_JSON)
        walk_rows(job, &nib, ESCAPE_JSON);
    else
        walk_rows(job, &nib, ESCAPE_NONE);
    if (nib.to)
        job->out->count = (size_t)(nib.to - job->out->at);
}
