/* Matches that were found from left to right, waiting to come out by start, longer first.
 *
 * Starts with the same future share one linked list of ends, so n starts and m ends take n + m
 * cells. A list's last cell, its tail, is blank until an end fills it or it joins another list. */
#ifndef FOREST_WAITLIST_H
#define FOREST_WAITLIST_H

#include "forest/ledger.h"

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
struct waitlist {
    struct ledger starts, cells;
    uint64_t next;     /* the position of the first start that waits */
    struct spool ends; /* of the starts that are coming out, to be read backwards */
    VEC(struct end_run) runs;
};

void waitlist_free(struct waitlist *waitlist);

/* Each returns a tail. */
uint64_t waitlist_new_list(struct waitlist *waitlist);
uint64_t waitlist_add_end(struct waitlist *waitlist, uint64_t tail, struct point end);

/* From here on, the list of `tail` has the ends of the other. */
void waitlist_join(struct waitlist *waitlist, uint64_t tail, uint64_t other);

/* Starts must come in text order. */
void waitlist_add_start(struct waitlist *waitlist, const struct start *start);

/* Hands over the spans of all starts before the offset, whose lists must be complete. */
bool waitlist_flush(struct waitlist *waitlist, uint64_t offset, span_taker *take, void *self,
                    struct reparse_error *error);

#endif
