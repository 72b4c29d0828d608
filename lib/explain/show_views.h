/* The views that show_automaton chooses among. */
#ifndef EXPLAIN_SHOW_VIEWS_H
#define EXPLAIN_SHOW_VIEWS_H

#include "base/buffer.h"
#include "segment/powerset.h"

/* What a listing may cost. The steps take a few seconds and some hundred megabytes. */
enum { LISTED_SEGMENTS_LIMIT = 20000000, LISTED_STATES_LIMIT = 1000000, LISTING_STEPS = 400 << 20 };

void show_numbered(const struct automaton *automaton, struct buffer *out);
bool show_stats(const struct automaton *automaton, struct buffer *out, struct reparse_error *error);

/* A failure shows in the tries. If it is REPARSE_LIMIT, nothing has been printed. */
void show_machine(struct tries *tries, enum machine machine, bool dot, struct buffer *out);

/* A segment's symbols, separated by spaces. */
void show_segment(const struct automaton *automaton, const u32_vec *vertices, struct buffer *out);

/* The spellings of sets of classes, each worked out once. All zeros is empty. */
struct class_names {
    struct interned sets;
    struct buffer text; /* the names, each with a NUL after it */
    u64_vec starts;
};

/* The classes are ascending. The result lasts until the next call; NULL if memory ran out. */
const char *class_names_get(struct class_names *names, const struct automaton *automaton,
                            const u32_vec *classes);
void class_names_free(struct class_names *names);

#endif
