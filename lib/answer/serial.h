/* The part of an answer that follows the picked tree in order, on one thread at a time: the units
 * that cross pieces, and the outputs that run along the text. */
#ifndef ANSWER_SERIAL_H
#define ANSWER_SERIAL_H

#include "answer/collector.h"
#include "answer/stretch.h"
#include "look/relay.h"

struct serial_answer;

/* What one question does with the tree. */
struct serial_kind {
    void (*track)(const struct automaton *automaton, const struct query *query, bool *tracked);
    bool (*mark)(struct serial_answer *serial, uint64_t offset, const struct mark *mark,
                 struct reparse_error *error);
    /* Told that no mark is left before an offset, it returns the first byte that it still needs. */
    uint64_t (*catch_up)(struct serial_answer *serial, uint64_t offset, bool last);
};

extern const struct serial_kind serial_units;
extern const struct serial_kind serial_lst;
extern const struct serial_kind serial_highlight;
extern const struct serial_kind serial_unmatched;
extern const struct serial_kind serial_untouched;

struct serial_answer {
    const struct serial_kind *kind;
    const struct automaton *automaton;
    const struct request *request;
    const struct kernels *kernels;
    const bool *tracked;
    struct window text;
    struct buffer out;
    struct collector collector; /* its `lines` and `selected` serve every kind */

    bool relays; /* marks reach the kind through the relay, and only at a catch-up */
    struct relay *relay;

    /* In a stretch: while the unit at hand has matches that opened before it, it is exported. */
    struct unit_exporter exporter;
    uint64_t inherited;

    uint64_t done; /* the offset up to which the kind has used the text */
    bool inside;   /* a match, for --lst; a record, for --unmatched */
    bool mid_gap;
    uint64_t scanned, touched; /* for -v: how far line ends were sought, and matches reach */
    uint8_t last_byte;
};

/* Forgets the text so far, and any failure. */
void serial_restart(struct serial_answer *serial);

/* What the kinds that select have in common: they gather marks into units for the collector. */
void serial_track_units(const struct automaton *automaton, const struct query *query,
                        bool *tracked);
bool serial_mark_unit(struct serial_answer *serial, uint64_t offset, const struct mark *mark,
                      struct reparse_error *error);

/* The offset, or the start of the unit that is open if that is earlier. */
static inline uint64_t serial_settled(struct serial_answer *serial, uint64_t offset) {
    return serial->collector.tree.count ? MIN(tree_at(&serial->collector.tree, 0).start, offset)
                                        : offset;
}

/* A mark_sink for a serial answer. */
bool serial_take(void *self, uint64_t offset, const struct mark *marks, size_t count,
                 struct reparse_error *error);

/* Hands the unit at hand to the exporter, and empties the tree. */
bool serial_export(struct serial_answer *serial, struct reparse_error *error);

/* Calls the kind's catch_up, and lets go of the text before what it needs. */
bool serial_catch_up(struct serial_answer *serial, uint64_t offset, struct text_end end,
                     struct reparse_error *error);

/* Starts a result that is a stretch of the text from `done` on: counts it and prints its lead.
 * False if there are enough results already. */
bool serial_begin_result(struct serial_answer *serial);

/* Copies the text from `done` up to an offset to the output. */
void serial_copy(struct serial_answer *serial, uint64_t offset);

#endif
