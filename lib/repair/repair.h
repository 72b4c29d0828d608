/* Parsing damaged text as the nearest text that matches.
 *
 * Repair is a filter between the greedy pick and the answer. It takes pieces of text with their
 * marks, and hands on pieces in which what it could repair has the marks of an ordinary match. Only
 * the gaps, which the exact parse has not matched, are looked at:
 *
 *   repair.c    finds the gaps in a piece, and carry.c leaves an unfinished one to the next;
 *   record.c    repairs a line or record, search.c finds occurrences, whole.c takes a whole text;
 *   backward.c  finds the cost of finishing a match from every place in a gap (costs.c);
 *   walk.c      goes forward by the moves that keep to the least cost (moves.c);
 *   assembly.c  gathers the text and the marks into new pieces. */
#ifndef REPAIR_REPAIR_H
#define REPAIR_REPAIR_H

#include "piece/mark_list.h"
#include "piece/sink.h"
#include "print/request.h"
#include "repair/distances.h"
#include "text/source.h"

enum { REPAIR_LIMIT = 12 };

/* Of the piece only the offset, the text, the length, the steps and the flags are used. */
struct marked_piece {
    const struct piece *piece;
    struct mark_list marks;
    uint64_t line; /* at the piece's start */
    uint32_t unit; /* the outermost tracked node that is open there, or NONE */

    /* Repair sets these. */
    struct distances distances;
    uint64_t edited_line; /* the line of the first edit in the piece, or 0 */
    bool may_skip;        /* false only if no line is skipped in the piece */
};

/* `take` is called on many threads at once, and uses STAGE_WRITE to keep order. */
struct repair_sink {
    bool (*take)(void *self, struct task *task, const struct marked_piece *piece,
                 struct reparse_error *error);
    void *self;
};

/* Refuses, by name, what the pattern or the request has that repair does not combine with. */
bool repair_check(const struct automaton *automaton, const struct request *request,
                  struct reparse_error *error);

/* Sets the flags of the nodes whose marks repair needs. */
void repair_track(const struct automaton *automaton, const struct request *request, bool *tracked);

/* The query to use in place of the request's own. */
const char *repair_query(const struct automaton *automaton, const struct request *request);

struct repair;

/* All is borrowed. `tracked` flags the nodes that have marks, in the pieces that come and go. */
struct repair *repair_new(const struct automaton *automaton, const struct request *request,
                          const struct run_options *run, const bool *tracked,
                          struct repair_sink sink, struct reparse_error *error);
void repair_free(struct repair *repair);

/* Makes it ready for another text, however the last one ended. */
void repair_restart(struct repair *repair);

/* Called like a sink's `take`, before STAGE_REPAIR. */
bool repair_take(struct repair *repair, struct task *task, const struct marked_piece *piece,
                 struct reparse_error *error);

/* Stands in for parse_text under --whole, where a rejection would end the pieces. A text that
 * matches goes to the exact sink, and any other is repaired. */
bool repair_whole(struct repair *repair, struct source *source, const struct sink *exact,
                  struct reparse_error *error);

#endif
