/* The starts at one offset come out together: each one's ends are copied to a stack, and those runs
 * are merged from their tops. */
#include "forest/backlog.h"

#define NOWHERE UINT64_MAX

/* A tail has no `next`, and a cell that joins another list has no end. */
struct cell {
    struct point end;
    uint64_t next;
};

struct run {
    struct span span;     /* with the longest end that has not come out */
    uint64_t bottom, top; /* the other ends */
};

void backlog_free(struct backlog *backlog) {
    spool_free(&backlog->starts.spool);
    spool_free(&backlog->cells.spool);
    spool_free(&backlog->ends);
    free(backlog->runs.at);
}

uint64_t backlog_new_list(struct backlog *backlog) {
    const struct cell blank = {{NOWHERE, NOWHERE}, NOWHERE};
    return ledger_append(&backlog->cells, &blank, sizeof blank);
}

uint64_t backlog_add_end(struct backlog *backlog, uint64_t tail, struct point end) {
    const struct cell cell = {end, backlog_new_list(backlog)};
    ledger_write(&backlog->cells, tail, &cell, sizeof cell);
    return cell.next;
}

void backlog_join(struct backlog *backlog, uint64_t tail, uint64_t other) {
    const struct cell cell = {{NOWHERE, NOWHERE}, other};
    ledger_write(&backlog->cells, tail, &cell, sizeof cell);
}

void backlog_add_start(struct backlog *backlog, const struct start *start) {
    ledger_append(&backlog->starts, start, sizeof *start);
}

/* False if the run is used up. */
static bool pop_end(struct backlog *backlog, struct run *run) {
    if (run->top == run->bottom)
        return false;
    run->top -= sizeof run->span.end;
    spool_read(&backlog->ends, run->top, &run->span.end, sizeof run->span.end);
    return true;
}

static bool add_run(struct backlog *backlog, const struct start *start,
                    struct reparse_error *error) {
    struct run run = {{.start = start->at, .line = start->line, .node = (uint32_t)start->node},
                      .bottom = backlog->ends.size};
    for (struct cell cell = {.next = start->list}; cell.next != NOWHERE;) {
        if (!ledger_read(&backlog->cells, cell.next, &cell, sizeof cell, error))
            return false;
        if (cell.end.column != NOWHERE)
            spool_append(&backlog->ends, &cell.end, sizeof cell.end);
    }
    run.top = backlog->ends.size;
    return !pop_end(backlog, &run) || vec_push(&backlog->runs, run) || fail_memory(error);
}

static bool precedes(const struct span *a, const struct span *b) {
    return a->end.offset != b->end.offset ? a->end.offset > b->end.offset : a->node < b->node;
}

static bool merge_runs(struct backlog *backlog, span_taker *take, void *self,
                       struct reparse_error *error) {
    for (struct span previous = {.node = NONE}; backlog->runs.count;) {
        struct run *best = backlog->runs.at;
        for (size_t i = 1; i < backlog->runs.count; i++)
            if (precedes(&backlog->runs.at[i].span, &best->span))
                best = &backlog->runs.at[i];
        best->span.repeated =
            best->span.node == previous.node && best->span.end.offset == previous.end.offset;
        previous = best->span;
        if (!spool_check(&backlog->ends, error) || !take(self, &best->span, error))
            return false;
        if (!pop_end(backlog, best))
            *best = backlog->runs.at[--backlog->runs.count];
    }
    spool_clear(&backlog->ends);
    return true;
}

bool backlog_flush(struct backlog *backlog, uint64_t offset, span_taker *take, void *self,
                   struct reparse_error *error) {
    uint64_t floor = ledger_end(&backlog->cells);
    for (struct start start; backlog->next < ledger_end(&backlog->starts);
         backlog->next += sizeof start) {
        if (!ledger_read(&backlog->starts, backlog->next, &start, sizeof start, error))
            return false;
        if (start.at.offset >= offset) {
            floor = start.floor;
            break;
        }
        if (backlog->runs.count && backlog->runs.at[0].span.start.offset != start.at.offset &&
            !merge_runs(backlog, take, self, error))
            return false;
        if (!add_run(backlog, &start, error))
            return false;
    }
    ledger_release(&backlog->starts, backlog->next);
    ledger_release(&backlog->cells, floor);
    return merge_runs(backlog, take, self, error);
}
