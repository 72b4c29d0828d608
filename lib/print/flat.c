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
        if ((cell->slot != NO_SLOT && !cell->is_scalar) || node_of_cell(printer, cell) == NONE)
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
struct cursor {
    struct buffer *out;
    uint8_t *to, *limit;
};

static struct cursor refill(struct cursor cursor, size_t more) {
    struct buffer *const out = cursor.out;
    if (cursor.to)
        out->count = (size_t)(cursor.to - out->at);
    uint8_t *const to = buffer_room(out, more);
    return (struct cursor){out, to, to ? out->at + out->room : NULL};
}

SPECIALIZED bool make_room(struct cursor *cursor, size_t more) {
    if (__builtin_expect((uintptr_t)cursor->limit - (uintptr_t)cursor->to < more, 0))
        *cursor = refill(*cursor, more);
    return cursor->to;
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
SPECIALIZED void put_text_record(struct cursor *cursor, struct slice text, uint8_t ending) {
    if (!make_room(cursor, text.count + (size_t)2 * STRIDE))
        return;
    copy_plainly(cursor->to, text);
    cursor->to[text.count] = ending;
    cursor->to += text.count + (!ending || !text.count || text.at[text.count - 1] != '\n');
}

/* A node has two bounds, its latest opening and closing. Each is the mark's ordinal times OFFSETS,
 * so that a field is in the row if it opened after the row did, plus its offset in the piece. */
struct row {
    const uint64_t *own;
    struct flat_cell {
        const uint64_t *bounds;
        struct slice before;
        uint32_t converted; /* the node, if its value is more than its text; else NONE */
    } cells[CELL_LIMIT], *end;
    struct slice ending;
    struct print_state *print_state;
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

/* The cursor has room for the cell's literal, and the cell has a match. */
static struct cursor put_converted(struct cursor cursor, const struct row *row,
                                   const struct flat_cell *cell) {
    const uint64_t start = row->print_state->tree->text->start + cell->bounds[0] % OFFSETS;
    const struct match match = {start, start + (cell->bounds[1] - cell->bounds[0]) % OFFSETS,
                                .node = cell->converted};
    cursor.out->count =
        (size_t)(copy_slice(cursor.to, cell->before, ESCAPE_NONE, NULL) - cursor.out->at);
    put_scalar_cell(row->print_state, &match);
    return refill((struct cursor){cursor.out, NULL, NULL}, 0);
}

SPECIALIZED void put_row_record(struct cursor *cursor, const struct row *row, const uint8_t *text,
                                enum escape escape, bool plain, const uint8_t **invalid) {
    const uint64_t opened = row->own[0];
    const size_t room = row->literal_bytes +
                        room_for((row->own[1] - opened) % OFFSETS + 2, escape) + (size_t)2 * STRIDE;
    for (const struct flat_cell *cell = row->cells, *const end = row->end; cell != end; cell++) {
        if (!make_room(cursor, room))
            return;
        if (__builtin_expect(cell->converted != NONE, 0) && cell->bounds[0] >= opened)
            *cursor = put_converted(*cursor, row, cell);
        else
            cursor->to = put_field(cursor->to, cell, opened, text, escape, plain, invalid);
    }
    if (!make_room(cursor, room))
        return;
    if (escape == ESCAPE_NONE)
        cursor->to = copy_slice(cursor->to, row->ending, ESCAPE_NONE, invalid);
    if (escape == ESCAPE_JSON)
        *cursor->to++ = '}';
    *cursor->to++ = row->terminator;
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

static bool plan_row(struct row *row, struct print_state *print_state) {
    const struct printer *const printer = print_state->printer;
    const uint32_t target = printer->scopes.at[0].holder;
    const struct plan *const plan = &printer->plans[target];
    if (!print_state->bounds &&
        !(print_state->bounds =
              calloc((size_t)printer->automaton->skipped + 2, 2 * sizeof *print_state->bounds)))
        return false;
    *row =
        (struct row){print_state->bounds + (size_t)2 * target,
                     .end = row->cells,
                     .print_state = print_state,
                     .ending = {printer->literals.at + printer->ending.at, printer->ending.count},
                     .literal_bytes = printer->literals.count,
                     .terminator = printer->options.nul ? '\0' : '\n'};
    for (size_t i = plan->first_cell; i < plan->first_cell + plan->cell_count; i++) {
        const struct cell *const cell = &printer->cells.at[i];
        const uint32_t node = node_of_cell(printer, cell);
        const bool converts =
            printer->options.style == STYLE_JSON ? !cell->is_string : cell->converts;
        uint64_t *const bounds = print_state->bounds + (size_t)2 * node;
        bounds[0] = 0;
        *row->end++ =
            (struct flat_cell){bounds,
                               {printer->literals.at + cell->before.at, cell->before.count},
                               converts ? node : NONE};
    }
    return true;
}

/* Most entries are one mark of a field. This takes such entries, short of the last. */
static inline size_t note_fields(const struct mark_list *list, size_t entry, uint32_t target,
                                 uint64_t *bounds, uint64_t *ordinal) {
    uint64_t now = *ordinal;
    for (; entry + 1 < list->count; entry++) {
        const uint32_t lone = mark_list_lone(list, entry);
        if (lone == NONE || lone / 2 == target)
            break;
        bounds[lone] = (now += OFFSETS) | list->steps[entry];
    }
    *ordinal = now;
    return entry;
}

SPECIALIZED void walk_rows(struct flat_job *job, struct cursor *cursor, enum escape escape,
                           bool plain) {
    struct print_state *const print_state = job->print_state;
    struct row row;
    if (!plan_row(&row, print_state)) {
        job->out->failed = true;
        return;
    }
    const struct mark_list list = *job->list;
    const uint32_t target = print_state->printer->scopes.at[0].holder;
    uint64_t *const bounds = print_state->bounds;
    const uint8_t *const text = job->piece->text, *invalid = NULL;
    const uint32_t length = (uint32_t)job->piece->length;
    uint64_t ordinal = 0;
    for (size_t i = job->from.entry, m = job->from.mark, count; i < list.count; i++, m = 0) {
        if (i && !m && length)
            i = note_fields(&list, i, target, bounds, &ordinal);
        const struct mark *const marks = mark_list_marks(&list, i, &count);
        const uint32_t at = MIN(list.steps[i], length);
        for (; m < count; m++) {
            const struct mark mark = marks[m];
            bounds[2 * mark.node + mark.closes] = (ordinal += OFFSETS) | at;
            if (__builtin_expect(mark.node != target, 1))
                continue;
            job->unfinished = !mark.closes;
            job->last = (struct spot){i, m};
            job->selected += mark.closes;
            if (mark.closes)
                put_row_record(cursor, &row, text, escape, plain, &invalid);
        }
    }
    if (invalid)
        print_state->notes.invalid_utf8 =
            MIN(print_state->notes.invalid_utf8, job->piece->offset + (uint64_t)(invalid - text));
}

/* Whether each byte that TSV escapes is either read by no field or absent from the piece. */
static bool has_nothing_to_escape(const struct flat_job *job) {
    const struct printer *const printer = job->print_state->printer;
    for (const char *byte = printer->readable_escapes; *byte; byte++)
        if (memchr(job->piece->text, *byte, job->piece->length))
            return false;
    return true;
}

void flat_answer(struct flat_job *job) {
    const enum style style =
        job->print_state ? job->print_state->printer->options.style : STYLE_TEXT;
    struct cursor cursor = {job->out, NULL, NULL};
    if (!job->print_state)
        walk_texts(job, &cursor, false);
    else if (style == STYLE_TEXT)
        walk_texts(job, &cursor, true);
    else if (style == STYLE_TSV && has_nothing_to_escape(job))
        walk_rows(job, &cursor, ESCAPE_TSV, true);
    else if (style == STYLE_TSV)
        walk_rows(job, &cursor, ESCAPE_TSV, false);
    else if (style == STYLE_JSON)
        walk_rows(job, &cursor, ESCAPE_JSON, false);
    else
        walk_rows(job, &cursor, ESCAPE_NONE, true);
    if (cursor.to)
        job->out->count = (size_t)(cursor.to - job->out->at);
}
