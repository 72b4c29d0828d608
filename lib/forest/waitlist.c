/* The starts at one offset come out together: each one's ends are copied to a stack, and those runs
 * are merged from their tops. */
#include "forest/waitlist.h"

#define NOWHERE UINT64_MAX

/* A tail has no `next`, and a cell that joins another list has no end. */
struct cell {
    struct point end;
    uint64_t next;
};

struct end_run {
    struct span span;     /* with the longest end that has not come out */
    uint64_t bottom, top; /* the other ends */
};

void waitlist_free(struct waitlist *waitlist) {
    spool_free(&waitlist->starts.spool);
    spool_free(&waitlist->cells.spool);
    spool_free(&waitlist->ends);
    free(waitlist->runs.at);
}

uint64_t waitlist_new_list(struct waitlist *waitlist) {
    const struct cell blank = {{NOWHERE, NOWHERE}, NOWHERE};
    return ledger_append(&waitlist->cells, &blank, sizeof blank);
}

uint64_t waitlist_add_end(struct waitlist *waitlist, uint64_t tail, struct point end) {
    const struct cell cell = {end, waitlist_new_list(waitlist)};
    ledger_write(&waitlist->cells, tail, &cell, sizeof cell);
    return cell.next;
}

void waitlist_join(struct waitlist *waitlist, uint64_t tail, uint64_t other) {
    const struct cell cell = {{NOWHERE, NOWHERE}, other};
    ledger_write(&waitlist->cells, tail, &cell, sizeof cell);
}

void waitlist_add_start(struct waitlist *waitlist, const struct start *start) {
    ledger_append(&waitlist->starts, start, sizeof *start);
}

/* False if the run is used up. */
static bool pop_end(struct waitlist *waitlist, struct end_run *run) {
    if (run->top == run->bottom)
        return false;
    run->top -= sizeof run->span.end;
    spool_read(&waitlist->ends, run->top, &run->span.end, sizeof run->span.end);
    return true;
}

static bool add_run(struct waitlist *waitlist, const struct start *start,
                    struct reparse_error *error) {
    struct end_run run = {{.start = start->at, .line = start->line, .node = (uint32_t)start->node},
                          .bottom = waitlist->ends.size};
    for (struct cell cell = {.next = start->list}; cell.next != NOWHERE;) {
        if (!ledger_read(&waitlist->cells, cell.next, &cell, sizeof cell, error))
            return false;
        if (cell.end.column != NOWHERE)
            spool_append(&waitlist->ends, &cell.end, sizeof cell.end);
    }
    run.top = waitlist->ends.size;
    return !pop_end(waitlist, &run) || vec_push(&waitlist->runs, run) || fail_memory(error);
}

static bool precedes(const struct span *a, const struct span *b) {
    return a->end.offset != b->end.offset ? a->end.offset > b->end.offset : a->node < b->node;
}

static bool merge_runs(struct waitlist *waitlist, span_taker *take, void *self,
                       struct reparse_error *error) {
    for (struct span previous = {.node = NONE}; waitlist->runs.count;) {
        struct end_run *best = waitlist->runs.at;
        for (size_t i = 1; i < waitlist->runs.count; i++)
            if (precedes(&waitlist->runs.at[i].span, &best->span))
                best = &waitlist->runs.at[i];
        best->span.repeated =
            best->span.node == previous.node && best->span.end.offset == previous.end.offset;
        previous = best->span;
        if (!spool_check(&waitlist->ends, error) || !take(self, &best->span, error))
            return false;
        if (!pop_end(waitlist, best))
            *best = waitlist->runs.at[--waitlist->runs.count];
    }
    spool_clear(&waitlist->ends);
    return true;
}

bool waitlist_flush(struct waitlist *waitlist, uint64_t offset, span_taker *take, void *self,
                    struct reparse_error *error) {
    uint64_t floor = ledger_end(&waitlist->cells);
    for (struct start start; waitlist->next < ledger_end(&waitlist->starts);
         waitlist->next += sizeof start) {
        if (!ledger_read(&waitlist->starts, waitlist->next, &start, sizeof start, error))
            return false;
        if (start.at.offset >= offset) {
            floor = start.floor;
            break;
        }
        if (waitlist->runs.count && waitlist->runs.at[0].span.start.offset != start.at.offset &&
            !merge_runs(waitlist, take, self, error))
            return false;
        if (!add_run(waitlist, &start, error))
            return false;
    }
    ledger_release(&waitlist->starts, waitlist->next);
    ledger_release(&waitlist->cells, floor);
    return merge_runs(waitlist, take, self, error);
}
