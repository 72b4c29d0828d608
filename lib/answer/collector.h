/* Gathers marks into units, and selects and prints the matches in them. */
#ifndef ANSWER_COLLECTOR_H
#define ANSWER_COLLECTOR_H

#include "print/printer.h"
#include "repair/distances.h"
#include "simd/kernels.h"

/* The line, from 1, that an offset is on. */
struct line_count {
    uint64_t offset, line;
};

/* Moves it over the window, and returns the line. */
uint64_t line_at(struct line_count *count, const struct kernels *kernels, struct window *text,
                 uint64_t offset);

struct collector {
    struct tree tree;
    struct selector *selector;
    struct print_state *print_state; /* NULL to count only */
    visitor *visit;                  /* if set, it gets the matches instead */
    void *visitor_self;
    const struct automaton *keeper; /* the automaton, if a \K may move a start */
    struct buffer *out;
    const struct kernels *kernels; /* NULL unless lines are numbered */
    struct line_count lines;
    struct distances distances; /* of the piece at hand */
    uint32_t record;            /* the node whose edits a match is given */
    uint64_t selected, most;
    uint64_t last_end; /* of the latest match that was taken */

    /* If set, it gets each selected match, and the collector neither counts nor prints. */
    visitor *take;
    void *take_self;

    /* Under --replace, the text between the matches is copied too. */
    bool rewrites;
    uint64_t copied;       /* the offset up to which the text has been dealt with */
    uint64_t replaced_end; /* the index past all that lies in the latest match */
};

/* The printer may be NULL. False if memory ran out; the caller frees the collector either way. */
bool collector_init(struct collector *collector, const struct query *query,
                    const struct printer *printer, struct window *text, struct buffer *out);
void collector_free(struct collector *collector);

/* Forgets the text so far: its matches, counts, notes and failures. */
void collector_restart(struct collector *collector);

struct print_notes collector_notes(const struct collector *collector);

/* Under --replace, copies the text that has not been dealt with, up to an offset. */
void collector_copy(struct collector *collector, uint64_t offset);

/* Answers from the tree, which must hold whole units, and empties it. */
bool collector_flush(struct collector *collector, struct reparse_error *error);

#endif
