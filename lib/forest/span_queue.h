/* Matches that were found from left to right, waiting to come out by start, longer first.
 *
 * Starts with the same future share one linked list of ends, so n starts and m ends take n + m
 * cells. A list's last cell, its tail, is blank until an end fills it or it joins another list. */
#ifndef FOREST_SPAN_QUEUE_H
#define FOREST_SPAN_QUEUE_H

#include "base/sliding_spool.h"

/* A place between characters. */
struct point {
    uint64_t column, offset;
};

struct span {
    struct point start, end;
    uint64_t line; /* of the start */
    uint32_t node;
    bool repeated; /* its node and offsets are the last span's: a supplied line end has no width */
};

/* False stops the caller, and the taker has then filled in the error. */
typedef bool span_taker(void *self, const struct span *span, struct reparse_error *error);

struct start {
    struct point at;
    uint64_t line;
    uint64_t list;
    uint64_t floor; /* neither this start nor a later one leads to an earlier cell */
    uint64_t node;
};

/* All zeros is empty. */
struct span_queue {
    struct sliding_spool starts, cells;
    uint64_t next;     /* the position of the first start that waits */
    struct spool ends; /* of the starts that are coming out, to be read backwards */
    VEC(struct end_run) runs;
};

void span_queue_free(struct span_queue *span_queue);

/* Each returns a tail. */
uint64_t span_queue_new_list(struct span_queue *span_queue);
uint64_t span_queue_add_end(struct span_queue *span_queue, uint64_t tail, struct point end);

/* From here on, the list of `tail` has the ends of the other. */
void span_queue_join(struct span_queue *span_queue, uint64_t tail, uint64_t other);

/* Starts must come in text order. */
void span_queue_add_start(struct span_queue *span_queue, const struct start *start);

/* Hands over the spans of all starts before the offset, whose lists must be complete. */
bool span_queue_flush(struct span_queue *span_queue, uint64_t offset, span_taker *take, void *self,
                      struct reparse_error *error);

#endif
