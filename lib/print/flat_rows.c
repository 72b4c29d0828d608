/* Rows and objects straight from the marks. Each mark stores its offset in the bounds of its node's
 * cell, and the mark that closes the row prints all cells and empties them. */
#include "print/cursor.h"

enum { CELL_LIMIT = 64, SHORT_ROW = 4096, SHORTCUT_MARKS = 3 };

/* A node's pair of bounds. The first takes the marks that mean nothing here. */
enum { PAIR_IGNORED, PAIR_ROW, PAIR_CELLS, PAIR_LIMIT = PAIR_CELLS + CELL_LIMIT };

static bool converts(const struct printer *printer, const struct cell *cell) {
    return printer->options.style == STYLE_JSON ? !cell->is_string : cell->converts;
}

/* How many nodes fill a cell, and the last of them. */
static size_t nodes_of_cell(const struct printer *printer, const struct cell *cell,
                            uint32_t *node) {
    const struct scope *const scope = &printer->scopes.at[0];
    size_t count = 0;
    for (uint32_t i = 0; cell->slot != NO_SLOT && i < scope->width; i++)
        if (printer->slot_tables.at[scope->table + i] == cell->slot)
            *node = scope->holder + i, count++;
    return count;
}

/* Most cells that could have several matches have one, so a list is no obstacle until it occurs. */
static bool is_flat(const struct printer *printer, const struct cell *cell, uint32_t target) {
    uint32_t node = NONE;
    const size_t nodes = nodes_of_cell(printer, cell, &node);
    if (nodes > 1 && (converts(printer, cell) ||
                      printer->slot_tables.at[printer->scopes.at[0].table] == cell->slot))
        return false;
    return !nodes || cell->is_scalar ||
           (cell->is_list && node != target && printer->options.style != STYLE_JSON &&
            !cell->converts);
}

bool flat_rows_suit(const struct printer *printer, uint32_t target) {
    const struct plan *const plan = &printer->plans[target];
    if (printer->scopes.count != 1 || printer->scopes.at[0].holder != target ||
        plan->cell_count > CELL_LIMIT)
        return false;
    for (size_t i = plan->first_cell; i < plan->first_cell + plan->cell_count; i++)
        if (!is_flat(printer, &printer->cells.at[i], target))
            return false;
    return true;
}

/* The bounds that an action's marks set, if they are few and none needs a second look. */
struct shortcut {
    uint8_t bounds[SHORTCUT_MARKS];
    uint8_t kind;
};

enum { ACTION_UNSEEN, ACTION_SHORT, ACTION_LONG };

/* One thread's plan, which lasts from piece to piece. */
struct flat_rows {
    struct flat_cell {
        struct slice before;
        uint32_t pair;
        uint32_t converted; /* the node, if its value is more than its text; else NONE */
    } cells[CELL_LIMIT];
    size_t cell_count, pair_count;
    bool is_list[PAIR_LIMIT], converts;
    bool has_lead; /* in this piece, since it can change with the file */
    struct slice ending;
    size_t literal_bytes;
    uint8_t terminator;
    struct probe escapes; /* the bytes that cannot be copied as they are */
    size_t seen_count;    /* of actions in this piece, whose numbers mean nothing in the next */
    uint16_t seen[UINT16_MAX + 1];
    struct shortcut shortcuts[UINT16_MAX + 1];
    uint8_t pairs[]; /* by node */
};

static void plan_escapes(struct probe *probe, bool json) {
    struct probe_test *const test = probe->tests;
    for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
        const unsigned bucket = byte >= 0x80 ? 7 : byte >> 4;
        if (json ? byte < ' ' || byte >= 0x80 || byte == '"' || byte == '\\'
                 : byte && strchr("\t\n\r\\", (int)byte)) {
            test->low[byte & 15] |= (uint8_t)(1 << bucket);
            test->high[byte >> 4] |= (uint8_t)(1 << bucket);
        }
    }
    probe->count = 2;
    for (size_t i = 1; i < PROBE_TESTS; i++)
        probe->tests[i] = *test;
}

static void plan_cell(struct flat_rows *rows, const struct printer *printer,
                      const struct cell *cell) {
    const struct scope *const scope = &printer->scopes.at[0];
    uint32_t node = NONE;
    nodes_of_cell(printer, cell, &node);
    const uint32_t pair =
        node != NONE && rows->pairs[node] ? rows->pairs[node] : (uint32_t)rows->pair_count++;
    for (uint32_t i = 0; node != NONE && i < scope->width; i++)
        if (printer->slot_tables.at[scope->table + i] == cell->slot)
            rows->pairs[scope->holder + i] = (uint8_t)pair;
    rows->is_list[pair] = cell->is_list;
    rows->converts |= converts(printer, cell);
    rows->cells[rows->cell_count++] =
        (struct flat_cell){{printer->literals.at + cell->before.at, cell->before.count},
                           pair,
                           converts(printer, cell) ? node : NONE};
}

static struct flat_rows *plan_flat_rows(const struct printer *printer) {
    const uint32_t target = printer->scopes.at[0].holder;
    const struct plan *const plan = &printer->plans[target];
    struct flat_rows *const rows = calloc(1, sizeof *rows + printer->automaton->skipped + 1);
    if (!rows)
        return NULL;
    rows->pairs[target] = PAIR_ROW;
    rows->pair_count = PAIR_CELLS;
    for (size_t i = plan->first_cell; i < plan->first_cell + plan->cell_count; i++)
        plan_cell(rows, printer, &printer->cells.at[i]);
    rows->ending = (struct slice){printer->literals.at + printer->ending.at, printer->ending.count};
    rows->literal_bytes = printer->literals.count;
    rows->terminator = printer->options.nul ? '\0' : '\n';
    plan_escapes(&rows->escapes, printer->options.style == STYLE_JSON);
    return rows;
}

/* One piece's walk. */
struct walk {
    struct flat_job *job;
    struct flat_rows *rows;
    const uint8_t *text, *invalid;
    uint32_t length;
    uint32_t absent;      /* both bounds of a cell with no match: past the text, but readable */
    uint32_t plain_until; /* no byte from the row's start up to here needs an escape */
    uint32_t bounds[2 * PAIR_LIMIT + 4];
};

SPECIALIZED uint8_t *put_field(uint8_t *to, struct walk *walk, const struct flat_cell *cell,
                               enum escape escape, bool plain) {
    const uint32_t *const bounds = walk->bounds + (size_t)2 * cell->pair;
    const struct slice value = {walk->text + bounds[0], bounds[1] - bounds[0]};
    const bool absent = escape == ESCAPE_JSON && bounds[0] == walk->absent;
    const size_t before = cell->before.count;
    if (escape == ESCAPE_TSV)
        *to = '\t', to += before;
    else
        to = copy_slice(to, cell->before, ESCAPE_NONE, NULL);
    if (absent)
        return (uint8_t *)memcpy(to, "null", sizeof "null") + 4;
    if (escape == ESCAPE_JSON)
        *to++ = '"';
    to = plain ? copy_plainly(to, value) : copy_slice(to, value, escape, &walk->invalid);
    if (escape == ESCAPE_JSON)
        *to++ = '"';
    return to;
}

SPECIALIZED uint8_t *put_row_end(uint8_t *to, const struct flat_rows *rows, enum escape escape) {
    if (escape == ESCAPE_NONE)
        to = copy_slice(to, rows->ending, ESCAPE_NONE, NULL);
    if (escape == ESCAPE_JSON) {
        to[0] = to[1] = '}';
        to += 1 + rows->has_lead;
    }
    *to = rows->terminator;
    return to + 1;
}

/* The cursor has room for the cell's literal, and the cell has a match. */
static struct cursor put_converted(struct cursor cursor, const struct walk *walk,
                                   const struct flat_cell *cell) {
    const uint64_t offset = walk->job->piece->offset;
    const uint32_t *const bounds = walk->bounds + (size_t)2 * cell->pair;
    const struct match match = {offset + bounds[0], offset + bounds[1], .node = cell->converted};
    cursor.to = copy_slice(cursor.to, cell->before, ESCAPE_NONE, NULL);
    cursor_finish(cursor);
    put_scalar_cell(walk->job->print_state, &match);
    return cursor_refill((struct cursor){cursor.out, NULL, NULL}, 0);
}

static struct cursor put_row_lead(struct cursor cursor, struct print_state *print_state) {
    cursor_finish(cursor);
    put_lead(print_state);
    return cursor_refill((struct cursor){cursor.out, NULL, NULL}, 0);
}

/* Whether the row can be copied as it is. The scan goes on to the next such byte, wherever that is.
 */
static inline bool is_plain(struct walk *walk, uint32_t start, uint32_t end) {
    if (walk->plain_until < start || !start)
        walk->plain_until = start + (uint32_t)walk->job->kernels->find_probe(walk->text + start,
                                                                             walk->length - start,
                                                                             &walk->rows->escapes);
    return end <= walk->plain_until;
}

SPECIALIZED void put_flat_row(struct cursor *cursor, struct walk *walk, enum escape escape,
                              bool all_plain) {
    const struct flat_rows *const rows = walk->rows;
    const struct flat_cell *const end = rows->cells + rows->cell_count;
    const uint32_t start = walk->bounds[(size_t)2 * PAIR_ROW],
                   length = walk->bounds[2 * PAIR_ROW + 1] - start;
    const size_t room = rows->literal_bytes + room_for(length + 4, escape) + LONG_STRIDE;
    if (!rows->converts && length <= SHORT_ROW &&
        (all_plain || is_plain(walk, start, start + length))) {
        if (!make_room(cursor, room + rows->cell_count * (length + 4)))
            return;
        uint8_t *to = cursor->to;
        for (const struct flat_cell *cell = rows->cells; cell != end; cell++)
            to = put_field(to, walk, cell, escape, true);
        cursor->to = put_row_end(to, rows, escape);
        return;
    }
    for (const struct flat_cell *cell = rows->cells; cell != end && make_room(cursor, room); cell++)
        if (__builtin_expect(cell->converted != NONE, 0) &&
            walk->bounds[(size_t)2 * cell->pair] != walk->absent)
            *cursor = put_converted(*cursor, walk, cell);
        else
            cursor->to = put_field(cursor->to, walk, cell, escape, false);
    if (make_room(cursor, room))
        cursor->to = put_row_end(cursor->to, rows, escape);
}

SPECIALIZED void empty_cells(struct walk *walk) {
    const uint32_t absent[4] = {walk->absent, walk->absent, walk->absent, walk->absent};
    for (size_t pair = PAIR_CELLS, count = walk->rows->pair_count; pair < count; pair += 2)
        memcpy(walk->bounds + 2 * pair, absent, sizeof absent);
}

static bool is_pattern(const struct printer *printer, uint32_t node) {
    return node < printer->automaton->skipped &&
           printer->automaton->syntax.nodes.at[node].parent == 1;
}

static void learn_action(struct flat_rows *rows, const struct printer *printer, uint16_t action,
                         const struct mark *marks, size_t count) {
    struct shortcut shortcut = {.kind = count <= SHORTCUT_MARKS ? ACTION_SHORT : ACTION_LONG};
    for (size_t m = 0; m < MIN(count, SHORTCUT_MARKS); m++) {
        const uint8_t pair = rows->pairs[marks[m].node];
        shortcut.bounds[m] = (uint8_t)(2U * pair + marks[m].closes);
        if (pair == PAIR_ROW || rows->is_list[pair] ||
            (printer->patterns && is_pattern(printer, marks[m].node)))
            shortcut.kind = ACTION_LONG;
    }
    rows->shortcuts[action] = shortcut;
    rows->seen[rows->seen_count++] = action;
}

/* Takes the entries that have shortcuts, short of the last. */
SPECIALIZED size_t take_shortcuts(struct walk *walk, const struct mark_list *list, size_t entry) {
    const struct shortcut *const shortcuts = walk->rows->shortcuts;
    for (; entry + 1 < list->count; entry++) {
        const struct shortcut shortcut = shortcuts[list->entries[entry]];
        const uint32_t step = list->steps[entry];
        if (shortcut.kind != ACTION_SHORT)
            break;
        walk->bounds[shortcut.bounds[0]] = walk->bounds[shortcut.bounds[1]] =
            walk->bounds[shortcut.bounds[2]] = step;
    }
    return entry;
}

/* A list of one match is spelled like the match alone, unless that has to be quoted. */
static bool needs_list(const struct walk *walk, size_t pair, bool closes, uint32_t at) {
    const uint64_t offset = walk->job->piece->offset;
    const uint32_t start = walk->bounds[2 * pair];
    return closes ? start == at || csv_needs_quotes(walk->job->print_state->tree->text,
                                                    offset + start, offset + at)
                  : start != walk->absent;
}

SPECIALIZED void walk_rows(struct walk *walk, enum escape escape, bool all_plain) {
    struct flat_job *const job = walk->job;
    struct flat_rows *const rows = walk->rows;
    const struct mark_list list = *job->list;
    const uint32_t *const patterns = job->print_state->printer->patterns;
    struct cursor cursor = {job->out, NULL, NULL};
    for (size_t i = job->from.entry, m = job->from.mark, count; i < list.count && !job->declined;
         i++, m = 0) {
        if (i && !m && walk->length)
            i = take_shortcuts(walk, &list, i);
        const struct mark *const marks = mark_list_marks(&list, i, &count);
        const uint32_t at = MIN(list.steps[i], walk->length);
        if (i && rows->shortcuts[list.entries[i]].kind == ACTION_UNSEEN)
            learn_action(rows, job->print_state->printer, list.entries[i], marks, count);
        for (; m < count; m++) {
            const size_t pair = rows->pairs[marks[m].node], closes = marks[m].closes;
            if (rows->is_list[pair] && (job->declined = needs_list(walk, pair, closes, at)))
                break;
            walk->bounds[2 * pair + closes] = at;
            if (patterns && patterns[marks[m].node])
                job->print_state->pattern = patterns[marks[m].node];
            if (pair != PAIR_ROW)
                continue;
            job->unfinished = !closes;
            job->last = (struct spot){i, m};
            if (closes) {
                job->selected++;
                if (rows->has_lead)
                    cursor = put_row_lead(cursor, job->print_state);
                put_flat_row(&cursor, walk, escape, all_plain);
                empty_cells(walk);
            }
        }
    }
    cursor_finish(cursor);
}

/* Whether each byte that TSV escapes is either read by no field or absent from the piece. */
static bool has_nothing_to_escape(const struct flat_job *job) {
    for (const char *byte = job->print_state->printer->readable_escapes; *byte; byte++)
        if (memchr(job->piece->text, *byte, job->piece->length))
            return false;
    return true;
}

void flat_rows(struct flat_job *job) {
    struct print_state *const print_state = job->print_state;
    const enum style style = print_state->printer->options.style;
    const uint32_t length = (uint32_t)job->piece->length;
    if (!print_state->flat_rows &&
        !(print_state->flat_rows = plan_flat_rows(print_state->printer))) {
        job->out->failed = true;
        return;
    }
    struct walk walk = {job, print_state->flat_rows, job->piece->text, .length = length,
                        .absent = length + 1};
    walk.rows->has_lead = print_state->printer->has_lead;
    print_state->pattern = 1;
    empty_cells(&walk);
    if (style == STYLE_TSV)
        walk_rows(&walk, ESCAPE_TSV, job->list->count > length / 256 && has_nothing_to_escape(job));
    else if (style == STYLE_JSON)
        walk_rows(&walk, ESCAPE_JSON, false);
    else
        walk_rows(&walk, ESCAPE_NONE, true);
    while (walk.rows->seen_count)
        walk.rows->shortcuts[walk.rows->seen[--walk.rows->seen_count]].kind = ACTION_UNSEEN;
    if (walk.invalid)
        print_state->notes.invalid_utf8 =
            MIN(print_state->notes.invalid_utf8,
                job->piece->offset + (uint64_t)(walk.invalid - walk.text));
}
