/* One tree, as the opening and closing of the nodes that an answer tracks. */
#ifndef PIECE_MARKS_H
#define PIECE_MARKS_H

#include "nfa/automaton.h"

/* A leaf opens and closes like any node: a terminal opens as the last mark before its character and
 * closes as the first mark after it. */
struct mark {
    uint32_t node, copy;
    uint32_t closes;
};

typedef VEC(struct mark) mark_vec;

enum { MARK_WORDS = sizeof(struct mark) / sizeof(uint32_t) };

/* Takes the marks that lie at one offset. Offsets never decrease, but may repeat. False stops the
 * caller, and the taker has then filled in the error. */
struct mark_sink {
    bool (*take)(void *self, uint64_t offset, const struct mark *marks, size_t count,
                 struct reparse_error *error);
    void *self;
};

/* Everywhere, `tracked` has a flag for each node and one more for automaton->skipped. */

/* A tree is reported in two halves per character, so that a record whose last character has been
 * read is closed without waiting for the next:
 *   marks_after    at the character's end: the terminal's own close, and every close that must
 *                  follow it, up to the vertex that marks_resume names;
 *   marks_along    at the next character's start, for each vertex of the path from there to the
 *                  next terminal, both included.
 * Both append, and are false if memory ran out. */
bool marks_after(mark_vec *marks, const struct automaton *automaton, const bool *tracked,
                 uint32_t terminal);
uint32_t marks_resume(const struct automaton *automaton, uint32_t terminal);
bool marks_along(mark_vec *marks, const struct automaton *automaton, const bool *tracked,
                 uint32_t vertex);

/* The innermost tracked node around a node, and the one that is open once a terminal's marks_after
 * are past; or NONE. */
uint32_t tracked_around(const struct automaton *automaton, const bool *tracked, uint32_t node);
uint32_t tracked_open_after(const struct automaton *automaton, const bool *tracked,
                            uint32_t terminal);

#endif
