/* The groups inside look-around, under --all. Each unit waits here until the text that its
 * look-around needs has come. Its readings then get their marks as they are made. */
#ifndef LOOK_HELD_UNITS_H
#define LOOK_HELD_UNITS_H

#include "forest/all_spans.h"
#include "forest/tree.h"
#include "look/capture.h"

struct held_units {
    struct capturer *capturer; /* NULL if the answer has no such groups */
    bool delimited;            /* each unit is a line or a record */
    struct sliding_spool queue;
    uint64_t head;
    struct point oldest; /* the start of the first unit that waits */
    struct surroundings surroundings;
    enum capturing result; /* of the reading at hand */
    struct reparse_error *error;
};

/* `tracked` has been through capture_track. The text is a copy without gaps. The caller frees the
 * units, which were all zeros, whether or not this fails. */
bool held_units_init(struct held_units *units, const struct automaton *automaton,
                     const bool *tracked, struct window *text, struct reparse_error *error);
void held_units_free(struct held_units *units);

/* A span_taker. */
bool held_units_add(void *self, const struct span *span, struct reparse_error *error);

/* Hands units to `take` in order. If that fails only because held_units_ready did for want of text,
 * it gets the same unit again next time. */
bool held_units_release(struct held_units *units, struct text_end end, span_taker *take, void *self,
                        struct reparse_error *error);

/* For `take`: the node has just opened in the tree. */
void held_units_capture(struct held_units *units, struct tree *tree, uint32_t node,
                        uint64_t offset);

/* For `take`: whether the reading just made has all its marks. */
static inline bool held_units_ready(const struct held_units *units) {
    return units->result == CAPTURED;
}

/* Given where the next unit may start: the first column, and the first byte, still needed. */
struct point held_units_horizon(const struct held_units *units, struct point horizon);

#endif
