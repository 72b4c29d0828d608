/* The inside of a printer. All that the pattern decides is worked out once, as a plan for each
 * node: a row or a JSON object is a list of cells, and each cell prints the matches in one slot.
 * A scope fills several slots in one pass over a match of its holder. */
#ifndef PRINT_PLAN_H
#define PRINT_PLAN_H

#include "base/intern.h"
#include "print/drawing.h"
#include "print/escape.h"
#include "print/printer.h"
#include "query/label.h"

/* Bytes of the printer's `literals`. */
struct literal {
    uint32_t at, count;
};

/* One step of a field's path. */
struct field_step {
    struct label label;
    int64_t position; /* from 1, or back from -1; 0 takes every match */
};

/* A column of TSV or CSV, a member of a flat JSON object, or a place in a template. */
struct field {
    struct label label; /* of its first step */
    struct literal before;
    uint32_t original; /* the first field with this label, unless either has a path */
    uint32_t title;    /* a string in the printer's `titles` */
    /* In `field_steps`. There are none unless it is a path: more than a label alone. */
    uint32_t first_step, step_count;
};

/* No scope fills it, so it is always empty. */
enum { NO_SLOT = 0 };

/* A scope's kind is one of these, or SCOPE_PATH plus the index of a field whose path it follows. */
enum {
    SCOPE_ALL,
    SCOPE_OUTERMOST, /* a match in a slot hides those inside it */
    SCOPE_PATH       /* it has one slot, and its table has the nodes of the first step */
};

struct scope {
    uint32_t holder;
    uint32_t table, width; /* slot_tables[table + n - holder] is the slot of node n */
    uint32_t first_slot, slot_count;
    uint32_t kind;
};

struct cell {
    struct literal before;
    uint32_t scope, slot;
    bool is_list;      /* it can have several values */
    bool is_scalar;    /* it has at most one match, whose value is no object */
    bool is_string;    /* in JSON: it has at most one, and that is a span of the text */
    bool converts;     /* its values may differ from the text */
    uint8_t reduction; /* enum conversion */
};

struct plan {
    uint32_t first_cell, cell_count;
    uint32_t first_use, use_count; /* the scopes of those cells, in `uses` */
    struct literal closing;        /* of a JSON object */
};

struct printer {
    const struct automaton *automaton;
    const bool *targets;
    struct print_options options;
    const struct query *query;
    const struct conversions *conversions; /* by node */
    bool *tracked;
    bool looks_outside;
    bool converts; /* some tracked node has conversions */
    bool has_lead;
    char readable_escapes[5]; /* the bytes that TSV escapes and that some field can hold */
    struct buffer literals;   /* padded once the printer is made */
    struct buffer header;     /* of CSV, without its line end */
    struct buffer lead;       /* the file's name, as it goes before a record */
    struct literal ending;    /* a template's last text */
    VEC(struct field) fields;
    VEC(struct field_step) field_steps;
    struct buffer titles;

    /* Each by node, or NULL. */
    struct plan *plans;      /* a target's record, if it is a row or an object */
    struct plan *objects;    /* a node's JSON object; these are the plans if there are no fields */
    struct plan *gatherings; /* one cell, for a target that is joined or mapped outside a row */
    uint32_t *patterns;      /* for --which; it has an entry for a skipped line too */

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

/* The keys of a map that is being printed. */
struct map_keys {
    struct interned spellings; /* each is a JSON string, padded with NULs */
    u64_vec pairs;             /* for each of them, the last match that has it */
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
    struct lead lead; /* of the record at hand */
    uint32_t pattern; /* likewise */
    struct converter converter;
    VEC(struct map_keys *) maps; /* by depth, since a value may hold a map */
    size_t map_depth;
    struct buffer key, map_text; /* a key's spelling, and a map's where it is a cell of a row */
    struct window map_window;
    u32_vec key_words;
    struct drawing drawing;
    struct flat_rows *flat_rows; /* for flat.c */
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

/* Whether a node's value in JSON is an object of the named groups inside it. */
static inline bool is_object(const struct printer *printer, uint32_t node) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    const struct conversions *const conversions = &printer->conversions[node];
    return (conversions->reduction == CONVERT_MAP ||
            (syntax->nodes.at[node].type == FIELD_TEXT && !conversions->own_text)) &&
           holds_names(syntax, node);
}

static inline struct value match_value(struct print_state *print_state, const struct match *match) {
    struct window *const text = print_state->tree->text;
    return print_state->printer->conversions[match->node].count
               ? convert_match(&print_state->converter, text, match)
               : (struct value){text, match->start, match->end, false};
}

static inline void put_record_end(struct buffer *out, const struct print_options *options) {
    if (options->style == STYLE_CSV && !options->nul && !options->lf)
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
uint32_t plan_add_scope(struct printer *printer, struct plan *plan, u32_vec *key, uint32_t kind,
                        struct reparse_error *error);

/* Likewise for a scope of one slot, which holds the nodes' matches and becomes the cell's. */
bool plan_lone_scope(struct printer *printer, struct plan *plan, uint32_t holder,
                     const u32_vec *nodes, uint32_t kind, struct cell *cell,
                     struct reparse_error *error);

/* Fills the slots of a plan for the match. */
void print_state_fill(struct print_state *print_state, const struct plan *plan, uint64_t index);

void slot_add(struct slot *slot, struct filling *filling, uint64_t index,
              const struct match *match);

/* The match that follows one in the cell's slot, which must not be the last. */
uint64_t print_state_next_in_slot(struct print_state *print_state, const struct cell *cell,
                                  uint64_t index);

/* cell.c */

/* Sets the cell's flags, given the nodes that fill it and whether they can match several times. */
void cell_describe(struct cell *cell, const struct printer *printer, const uint32_t *nodes,
                   size_t count, bool several);

/* Makes the cell hold all that a joined or mapped target stands for. */
bool plan_gathering(struct printer *printer, struct plan *plan, uint32_t target, struct cell *cell,
                    struct reparse_error *error);

/* The one value, as a text, of a cell that has a match and is no list. */
struct value cell_value(struct print_state *print_state, const struct cell *cell);

/* Prints the value of a scalar cell's match, which need not be in the tree, in JSON, TSV or a
 * template. This is how flat.c prints what is more than a span of the text. */
void put_scalar_cell(struct print_state *print_state, const struct match *match);

/* fields.c: takes the fields from the options, or chooses them. */
bool printer_read_fields(struct printer *printer, struct reparse_error *error);

/* path.c */

/* Reads what follows the field's label, if that is more of a path. */
bool path_read(struct printer *printer, struct field *field, struct argument *argument);

/* Makes the cell hold the ends of a field's path, which starts at `nodes` within the holder. */
bool plan_path(struct printer *printer, struct plan *plan, uint32_t field, uint32_t holder,
               u32_vec *nodes, struct cell *cell, struct reparse_error *error);

/* Fills a path's slot from the matches before `end`. */
void path_follow(struct print_state *print_state, const struct scope *scope,
                 struct filling *filling, uint64_t end);

/* members.c: spells the keys and braces between the cells of a JSON object. Under --nest it first
 * brings together the cells, and their keys, that go into one inner object. */
bool plan_members(struct printer *printer, struct plan *plan, const char **keys,
                  struct reparse_error *error);

/* These plan every target. plan_objects also plans the maps in rows. */
bool plan_rows(struct printer *printer, struct reparse_error *error);
bool plan_objects(struct printer *printer, struct reparse_error *error);
bool plan_outlines(struct printer *printer, struct reparse_error *error);

/* These print a record, less its end. Only an outline writes the lead itself, on every line. */
void put_row(struct print_state *print_state, uint64_t index, const struct match *match);
void put_json(struct print_state *print_state, uint64_t index, const struct match *match);
void put_outline(struct print_state *print_state, uint64_t index);

void put_json_scalar(struct print_state *print_state, struct value value,
                     const struct match *match);

/* json.c: a cell's value or array. With `flat`, a group is a text whatever lies inside it. */
void put_json_cell(struct print_state *print_state, const struct cell *cell, bool flat);

/* map.c: the pairs in the cell's slot as one object, and one pair as an object. */
void put_map(struct print_state *print_state, const struct cell *cell);
void put_lone_pair(struct print_state *print_state, uint64_t index);
void print_state_free_maps(struct print_state *print_state);

/* A value as a JSON string. `offset` is where the text has it, for the notes. */
void put_json_string(struct print_state *print_state, struct buffer *out, struct value value,
                     uint64_t offset);

/* row.c: a name as a cell of CSV. */
void put_csv_name(struct buffer *out, const char *name, size_t length, bool raw);

/* lead.c */

/* Tracks what tells which pattern a target has matched. False if memory ran out. */
bool plan_lead(struct printer *printer);

/* Notes which pattern holds the match. */
void find_pattern(struct print_state *print_state, uint64_t index, const struct match *match);

/* The file's name and the record's numbers, where they are wanted. */
void put_lead(const struct print_state *print_state);

#endif
