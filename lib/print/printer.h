/* Prints selected matches, one output record each. */
#ifndef PRINT_PRINTER_H
#define PRINT_PRINTER_H

#include "base/buffer.h"
#include "query/query.h"

enum style {
    STYLE_TEXT,
    STYLE_SPANS,
    STYLE_JSON,
    STYLE_TSV,
    STYLE_CSV,
    STYLE_TEMPLATE,
    STYLE_OUTLINE,
    STYLE_DRAWING
};

struct print_options {
    enum style style;
    const char *fields;   /* --fields, or NULL */
    const char *template; /* --format or --replace */
    bool nul;             /* -0 */
    bool raw_cells;
    const char *file_name; /* -H: goes with each record unless NULL */
    bool line_numbers;     /* -n */
    bool which, distances;
    bool nest, lf;
    bool replaces; /* a template's record has no end, since it stands in the text */
};

/* Read-only once made, and shared by all threads. It borrows the options' strings. */
struct printer;

struct printer *printer_new(const struct automaton *automaton, const struct query *query,
                            const struct print_options *options, struct reparse_error *error);
void printer_free(struct printer *printer);

/* Changes the options' file_name, while no thread prints. False if memory ran out. */
bool printer_rename(struct printer *printer, const char *file_name);

/* Sets the flags of the nodes that a tree must hold for printing the query's targets. */
void printer_track(const struct printer *printer, bool *tracked);

/* Whether a record may draw on anything outside the selected match. */
bool printer_looks_outside(const struct printer *printer);

/* Whether each record is made of spans of the text, converted only in cells, with fixed bytes
 * between them and one byte after them. The fast paths serve only such printers. */
bool printer_is_plain(const struct printer *printer);

/* A doubt about whether the options say what their writer meant, or NULL. */
const char *printer_doubt(const struct printer *printer);

/* What precedes all records: the header of CSV, else nothing. */
void printer_header(const struct printer *printer, struct buffer *out);

/* What printing came across, for the programs' warnings: each is the least offset at which it
 * happened, or NO_MATCH. */
struct print_notes {
    uint64_t invalid_utf8; /* a byte had to be replaced in JSON */
    uint64_t not_a_number; /* an :int or :float field stayed out of JSON's numbers */
    struct unconverted unconverted;
};

static inline struct print_notes no_print_notes(void) {
    return (struct print_notes){NO_MATCH, NO_MATCH, {NO_MATCH, CONVERT_NOTHING}};
}

/* One thread's scratch space. NULL if memory ran out. */
struct print_state;
struct print_state *print_state_new(const struct printer *printer);
void print_state_free(struct print_state *print_state);
struct print_notes print_state_notes(const struct print_state *print_state);

/* Forgets the notes and any failure. */
void print_state_begin_text(struct print_state *print_state);

/* Tells the print state that the tree was cleared or is another one, so that it forgets indexes. */
void print_state_restart(struct print_state *print_state);

/* Gives the text and the output to a caller that prints without print_record, as flat.c does. */
void print_state_aim(struct print_state *print_state, struct tree *tree, struct buffer *out);

/* False if something printed has been wrong for lack of space. */
bool print_state_check(const struct print_state *print_state, struct reparse_error *error);

/* The numbers that the options may put before a record, and that only the caller knows. */
struct lead {
    uint64_t line;     /* on which the match starts */
    uint32_t distance; /* the edits that it took */
};

/* Prints a match. The tree may hold more nodes than printer_track
 * asked for. The caller checks `out` and the tree for failures. */
bool print_record(struct print_state *print_state, struct tree *tree, uint64_t index,
                  struct lead lead, struct buffer *out, struct reparse_error *error);

#endif
