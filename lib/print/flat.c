#include "print/flat.h"

#include "parse/sink.h"
#include "print/plan.h"

enum { CELL_LIMIT = 64, OFFSETS = 16 * CHUNK_LIMIT /* more than any piece has */ };

/* The one node that fills a cell; a number that no mark has if none does; NONE if several do. */
static uint32_t node_of_cell(const struct printer *printer, const struct cell *cell) {
    const struct scope *const scope = &printer->scopes.at[0];
    const uint32_t none = printer->automaton->skipped + 1;
    uint32_t node = none;
    for (uint32_t i = 0; cell->slot != NO_SLOT && i < scope->width; i++)
        if (printer->slot_tables.at[scope->table + i] == cell->slot)
            node = node == none ? scope->holder + i : NONE;
    return node;
}

static bool has_flat_cells(const struct printer *printer, uint32_t target) {
    const struct plan *const plan = &printer->plans[target];
    if (printer->scopes.count != 1 || printer->scopes.at[0].holder != target ||
        plan->cell_count > CELL_LIMIT)
        return false;
    for (size_t i = plan->first_cell; i < plan->first_cell + plan->cell_count; i++) {
        const struct cell *const cell = &printer->cells.at[i];
        if ((printer->options.style == STYLE_JSON ? !cell->is_string : cell->is_list) ||
            node_of_cell(printer, cell) == NONE)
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

/* Long strides, so that most texts take one and the branch is foreseen. */
SPECIALIZED uint8_t *copy_plainly(uint8_t *to, struct slice text) {
    size_t done = 0;
    do
        memcpy(to + done, text.at + done, (size_t)2 * STRIDE);
    while ((done += (size_t)2 * STRIDE) < text.count);
    return to + text.count;
}

/* A text that ends in its own line end gets no second one. */
SPECIALIZED void put_text_record(struct nib *nib, struct slice text, uint8_t ending) {
    if (!make_room(nib, text.count + (size_t)2 * STRIDE))
        return;
    copy_plainly(nib->to, text);
    nib->to[text.count] = ending;
    nib->to += text.count + (!ending || !text.count || text.at[text.count - 1] != '\n');
}

/* A node has two bounds, its latest opening and closing. Each is the mark's ordinal times OFFSETS,
 * so that a field is in the row if it opened after the row did, plus its offset in the piece. */
struct row {
    const uint64_t *own;
    struct flat_cell {
        const uint64_t *bounds;
        struct slice before;
    } cells[CELL_LIMIT], *end;
    struct slice ending;
    size_t literal_bytes;
    uint8_t terminator;
};

SPECIALIZED uint8_t *put_field(uint8_t *to, const struct flat_cell *cell, uint64_t opened,
                               const uint8_t *text, enum escape escape, bool plain,
                               const uint8_t **invalid) {
    const uint64_t start = cell->bounds[0];
    if (escape == ESCAPE_TSV) {
        *to = '\t';
        to += cell->before.count;
    } else {
        to = copy_slice(to, cell->before, ESCAPE_NONE, invalid);
    }
    if (start < opened)
        return escape == ESCAPE_JSON ? (uint8_t *)memcpy(to, "null", sizeof "null") + 4 : to;
    if (escape == ESCAPE_JSON)
        *to++ = '"';
    const struct slice value = {text + start % OFFSETS, (cell->bounds[1] - start) % OFFSETS};
    to = plain ? copy_plainly(to, value) : copy_slice(to, value, escape, invalid);
    if (escape == ESCAPE_JSON)
        *to++ = '"';
    return to;
}

SPECIALIZED void put_row_record(struct nib *nib, const struct row *row, const uint8_t *text,
                                enum escape escape, bool plain, const uint8_t **invalid) {
    const uint64_t opened = row->own[0];
    const size_t room = row->literal_bytes +
                        room_for((row->own[1] - opened) % OFFSETS + 2, escape) + (size_t)2 * STRIDE;
    for (const struct flat_cell *cell = row->cells, *const end = row->end; cell != end; cell++) {
        if (!make_room(nib, room))
            return;
        nib->to = put_field(nib->to, cell, opened, text, escape, plain, invalid);
    }
    if (!make_room(nib, room))
        return;
    if (escape == ESCAPE_NONE)
        nib->to = copy_slice(nib->to, row->ending, ESCAPE_NONE, invalid);
    if (escape == ESCAPE_JSON)
        *nib->to++ = '}';
    *nib->to++ = row->terminator;
}

/* Where no match is open: takes those that open and close in entries of their own, short of the
 * last entry. */
SPECIALIZED size_t take_lone_texts(const struct chooser *chooser, size_t entry, const uint8_t *text,
                                   struct nib *nib, uint8_t ending) {
    const uint32_t *const steps = chooser->steps;
    for (; entry + 2 < chooser->count &&
           (chooser_lone(chooser, entry) ^ chooser_lone(chooser, entry + 1)) == 1;
         entry += 2)
        if (nib)
            put_text_record(
                nib, (struct slice){text + steps[entry], steps[entry + 1] - steps[entry]}, ending);
    return entry;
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
        if (i && !m && length && start == SIZE_MAX) {
            const size_t first = i;
            i = take_lone_texts(&chooser, i, text, printing ? nib : NULL, ending);
            selected += (i - first) / 2;
        }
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

static bool plan_row(struct row *row, struct pen *pen) {
    const struct printer *const printer = pen->printer;
    const uint32_t target = printer->scopes.at[0].holder;
    const struct plan *const plan = &printer->plans[target];
    if (!pen->bounds &&
        !(pen->bounds = calloc((size_t)printer->automaton->skipped + 2, 2 * sizeof *pen->bounds)))
        return false;
    *row = (struct row){
        pen->bounds + (size_t)2 * target, .end = row->cells,
        .ending = {printer->literals.at + printer->ending.at, printer->ending.count},
        .literal_bytes = printer->literals.count, .terminator = printer->options.nul ? '\0' : '\n'};
    for (size_t i = plan->first_cell; i < plan->first_cell + plan->cell_count; i++) {
        const struct cell *const cell = &printer->cells.at[i];
        uint64_t *const bounds = pen->bounds + (size_t)2 * node_of_cell(printer, cell);
        bounds[0] = 0;
        *row->end++ = (struct flat_cell){
            bounds, {printer->literals.at + cell->before.at, cell->before.count}};
    }
    return true;
}

/* Most entries are one mark of a field. This takes such entries, short of the last. */
static inline size_t note_fields(const struct chooser *chooser, size_t entry, uint32_t target,
                                 uint64_t *bounds, uint64_t *ordinal) {
    uint64_t now = *ordinal;
    for (; entry + 1 < chooser->count; entry++) {
        const uint32_t lone = chooser_lone(chooser, entry);
        if (lone == NONE || lone / 2 == target)
            break;
        bounds[lone] = (now += OFFSETS) | chooser->steps[entry];
    }
    *ordinal = now;
    return entry;
}

SPECIALIZED void walk_rows(struct flat_job *job, struct nib *nib, enum escape escape, bool plain) {
    struct pen *const pen = job->pen;
    struct row row;
    if (!plan_row(&row, pen)) {
        job->out->failed = true;
        return;
    }
    const struct chooser chooser = *job->chooser;
    const uint32_t target = pen->printer->scopes.at[0].holder;
    uint64_t *const bounds = pen->bounds;
    const uint8_t *const text = job->piece->text, *invalid = NULL;
    const uint32_t length = (uint32_t)job->piece->length;
    uint64_t ordinal = 0;
    for (size_t i = job->from.entry, m = job->from.mark, count; i < chooser.count; i++, m = 0) {
        if (i && !m && length)
            i = note_fields(&chooser, i, target, bounds, &ordinal);
        const struct mark *const marks = chooser_marks(&chooser, i, &count);
        const uint32_t at = MIN(chooser.steps[i], length);
        for (; m < count; m++) {
            const struct mark mark = marks[m];
            bounds[2 * mark.node + mark.closes] = (ordinal += OFFSETS) | at;
            if (__builtin_expect(mark.node != target, 1))
                continue;
            job->unfinished = !mark.closes;
            job->last = (struct spot){i, m};
            job->selected += mark.closes;
            if (mark.closes)
                put_row_record(nib, &row, text, escape, plain, &invalid);
        }
    }
    if (invalid)
        pen->notes.invalid_utf8 =
            MIN(pen->notes.invalid_utf8, job->piece->offset + (uint64_t)(invalid - text));
}

/* Whether each byte that TSV escapes is either read by no field or absent from the piece. */
static bool has_nothing_to_escape(const struct flat_job *job) {
    const struct printer *const printer = job->pen->printer;
    for (const char *byte = printer->readable_escapes; *byte; byte++)
        if (memchr(job->piece->text, *byte, job->piece->length))
            return false;
    return true;
}

void flat_answer(struct flat_job *job) {
    const enum style style = job->pen ? job->pen->printer->options.style : STYLE_TEXT;
    struct nib nib = {job->out, NULL, NULL};
    if (!job->pen)
        walk_texts(job, &nib, false);
    else if (style == STYLE_TEXT)
        walk_texts(job, &nib, true);
    else if (style == STYLE_TSV && has_nothing_to_escape(job))
        walk_rows(job, &nib, ESCAPE_TSV, true);
    else if (style == STYLE_TSV)
        walk_rows(job, &nib, ESCAPE_TSV, false);
    else if (style == STYLE_JSON)
        walk_rows(job, &nib, ESCAPE_JSON, false);
    else
        walk_rows(job, &nib, ESCAPE_NONE, true);
    if (nib.to)
        job->out->count = (size_t)(nib.to - job->out->at);
}
