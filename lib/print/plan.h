/* The inside of a printer. All that the pattern decides is worked out once, as a plan for each
 * node: a row or a JSON object is a list of cells, and each cell prints the matches in one slot.
 * A scope fills several slots in one pass over a match of its holder. */
#ifndef PRINT_PLAN_H
#define PRINT_PLAN_H

#include "base/intern.h"
#include "print/escape.h"
#include "print/printer.h"
#include "query/label.h"

/* Bytes of the printer's `literals`. */
struct literal {
    uint32_t at, count;
};

/* A column of TSV or CSV, or a place in a template. */
struct field {
    struct label label;
    struct literal before;
    uint32_t original; /* the first field with this label */
};

/* No scope fills it, so it is always empty. */
enum { NO_SLOT = 0 };

struct scope {
    uint32_t holder;
    uint32_t table, width; /* slot_tables[table + n - holder] is the slot of node n */
    uint32_t first_slot, slot_count;
};

struct cell {
    struct literal before;
    uint32_t scope, slot;
    bool is_list;   /* it can have several matches */
    bool is_string; /* in JSON: it has at most one, and that is no object or number */
};

struct plan {
    uint32_t first_cell, cell_count;
    uint32_t first_use, use_count; /* the scopes of those cells, in `uses` */
};

struct printer {
    const struct automaton *automaton;
    const bool *targets;
    struct print_options options;
    bool *tracked;
    bool looks_outside;
    char readable_escapes[5];    /* the bytes that TSV escapes and that some field can hold */
    struct buffer literals;      /* padded once the printer is made */
    struct buffer header;        /* of CSV, without its line end */
    struct literal lead, ending; /* the file's name before a record; a template's last text */
    VEC(struct field) fields;
    struct plan *plans; /* by node */
    VEC(struct cell) cells;
    VEC(struct scope) scopes;
    u32_vec uses, slot_tables;
    struct interned scope_keys;
    uint32_t slot_count;
    uint64_t cost;    /* of planning so far, in steps and bytes */
    uint32_t *depths; /* for outlines: how many of a node and its ancestors show */
};

/* The matches in a slot, as indexes into the tree. */
struct slot {
    uint64_t count, first, last;
    uint64_t start, end; /* of the first */
};

/* What a scope's slots hold at present. */
struct filling {
    uint64_t holder, era;
    struct spool links; /* from a match, by its distance from the holder, to its slot's next */
};

struct print_state {
    const struct printer *printer;
    struct tree *tree;
    struct buffer *out;
    struct slot *slots;
    struct filling *fillings; /* by scope */
    size_t filling_count;
    uint64_t era;               /* counts restarts */
    const struct spool *broken; /* links that failed */
    struct print_notes notes;
    uint64_t *bounds; /* for flat.c */
};

/* The literal from `start` to the end of the printer's. */
static inline struct literal literal_since(const struct printer *printer, size_t start) {
    return (struct literal){(uint32_t)start, (uint32_t)(printer->literals.count - start)};
}

SPECIALIZED void put_literal(const struct print_state *print_state, struct literal literal) {
    const struct slice slice = {print_state->printer->literals.at + literal.at, literal.count};
    put_slice(print_state->out, slice, ESCAPE_NONE);
}

static inline bool holds_names(const struct syntax *syntax, uint32_t node) {
    for (uint32_t inner = node + 1; inner < syntax->nodes.at[node].end; inner++)
        if (syntax->nodes.at[inner].name != NONE)
            return true;
    return false;
}

static inline void put_record_end(struct buffer *out, const struct print_options *options) {
    if (options->style == STYLE_CSV && !options->nul)
        buffer_byte(out, '\r');
    buffer_byte(out, options->nul ? '\0' : '\n');
}

/* The hot path: a cell's literal and its sole match, with one reservation. */
SPECIALIZED void put_sole(struct print_state *print_state, const struct cell *cell,
                          const struct slot *slot, enum escape escape) {
    struct buffer *const out = print_state->out;
    const uint64_t start = slot->start, end = slot->end;
    const struct slice before = {print_state->printer->literals.at + cell->before.at,
                                 cell->before.count};
    const struct slice slice = window_slice(print_state->tree->text, start, end);
    uint8_t *to = buffer_room(out, before.count + 2 + room_for(slice.count, escape));
    const uint8_t *invalid = NULL;
    if (!to)
        return;
    to = copy_slice(to, before, ESCAPE_NONE, &invalid);
    if (escape == ESCAPE_JSON)
        *to++ = '"';
    to = copy_slice(to, slice, escape, &invalid);
    if (escape == ESCAPE_JSON)
        *to++ = '"';
    out->count = (size_t)(to - out->at);
    if (invalid)
        print_state->notes.invalid_utf8 =
            MIN(print_state->notes.invalid_utf8, start + (uint64_t)(invalid - slice.at));
}

/* Whether put_sole applies: a window gives any text in one slice that fits in one. */
static inline bool is_short(const struct slot *slot) {
    return slot->count && slot->end - slot->start <= SLICE_LIMIT;
}

/* scope.c */

/* Fails once planning has taken too long or too much memory. */
bool plan_spend(struct printer *printer, uint64_t cost, struct reparse_error *error);

/* Adds a scope to the plan, and tracks its nodes. The key is the holder, then pairs of a node and
 * its slot, counted from 0 within the scope. Returns the scope's index, or NONE. */
uint32_t plan_add_scope(struct printer *printer, struct plan *plan, const u32_vec *key,
                        struct reparse_error *error);

/* Fills the slots of a plan for the match. With `outermost`, a match in a slot hides those inside
 * it. */
void print_state_fill(struct print_state *print_state, const struct plan *plan, uint64_t index,
                      bool outermost);

/* The match that follows one in the cell's slot, which must not be the last. */
uint64_t print_state_next_in_slot(struct print_state *print_state, const struct cell *cell,
                                  uint64_t index);

/* fields.c: takes the fields from the options, or chooses them. */
bool printer_read_fields(struct printer *printer, struct reparse_error *error);

/* These plan every target. */
bool plan_rows(struct printer *printer, struct reparse_error *error);
bool plan_objects(struct printer *printer, struct reparse_error *error);
bool plan_outlines(struct printer *printer, struct reparse_error *error);

/* These print a record, less its end. Only an outline writes the lead itself, on every line. */
void put_row(struct print_state *print_state, uint64_t index, const struct match *match);
void put_json(struct print_state *print_state, uint64_t index, const struct match *match);
void put_outline(struct print_state *print_state, uint64_t index, uint64_t line);

/* row.c: a name as a cell of CSV. */
void put_csv_name(struct buffer *out, const char *name, size_t length, bool raw);

/* record.c */

/* The file's name and the line's number, where they are wanted. */
void put_lead(const struct print_state *print_state, uint64_t line);

/* A node's name, else its group's number, else #n. */
void put_label(struct buffer *out, const struct syntax *syntax, uint32_t node);

#endif
