/* The starts at one offset come out together: each one's ends are copied to a stack, and those runs
 * are merged from their tops. */
#include "forest/span_queue.h"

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

void span_queue_free(struct span_queue *span_queue) {
    spool_free(&span_queue->starts.spool);
    spool_free(&span_queue->cells.spool);
    spool_free(&span_queue->ends);
    free(span_queue->runs.at);
}

uint64_t span_queue_new_list(struct span_queue *span_queue) {
    const struct cell blank = {{NOWHERE, NOWHERE}, NOWHERE};
    return sliding_append(&span_queue->cells, &blank, sizeof blank);
}

uint64_t span_queue_add_end(struct span_queue *span_queue, uint64_t tail, struct point end) {
    const struct cell cell = {end, span_queue_new_list(span_queue)};
    sliding_write(&span_queue->cells, tail, &cell, sizeof cell);
    return cell.next;
}

void span_queue_join(struct span_queue *span_queue, uint64_t tail, uint64_t other) {
    const struct cell cell = {{NOWHERE, NOWHERE}, other};
    sliding_write(&span_queue->cells, tail, &cell, sizeof cell);
}

void span_queue_add_start(struct span_queue *span_queue, const struct start *start) {
    sliding_append(&span_queue->starts, start, sizeof *start);
}

/* False if the run is used up. */
static bool pop_end(struct span_queue *span_queue, struct end_run *run) {
    if (run->top == run->bottom)
        return false;
    run->top -= sizeof run->span.end;
    spool_read(&span_queue->ends, run->top, &run->span.end, sizeof run->span.end);
    return true;
}

static bool add_run(struct span_queue *span_queue, const struct start *start,
                    struct reparse_error *error) {
    struct end_run run = {{.start = start->at, .line = start->line, .node = (uint32_t)start->node},
                          .bottom = span_queue->ends.size};
    for (struct cell cell = {.next = start->list}; cell.next != NOWHERE;) {
        if (!sliding_read(&span_queue->cells, cell.next, &cell, sizeof cell, error))
            return false;
        if (cell.end.column != NOWHERE)
            spool_append(&span_queue->ends, &cell.end, sizeof cell.end);
    }
    run.top = span_queue->ends.size;
    return !pop_end(span_queue, &run) || vec_push(&span_queue->runs, run) || fail_memory(error);
}

static bool precedes(const struct span *a, const struct span *b) {
    return a->end.offset != b->end.offset ? a->end.offset > b->end.offset : a->node < b->node;
}

static bool merge_runs(struct span_queue *span_queue, span_taker *take, void *self,
                       struct reparse_error *error) {
    for (struct span previous = {.node = NONE}; span_queue->runs.count;) {
        struct end_run *best = span_queue->runs.at;
        for (size_t i = 1; i < span_queue->runs.count; i++)
            if (precedes(&span_queue->runs.at[i].span, &best->span))
                best = &span_queue->runs.at[i];
        best->span.repeated =
            best->span.node == previous.node && best->span.end.offset == previous.end.offset;
        previous = best->span;
        if (!spool_check(&span_queue->ends, error) || !take(self, &best->span, error))
            return false;
        if (!pop_end(span_queue, best))
            *best = span_queue->runs.at[--span_queue->runs.count];
    }
    spool_clear(&span_queue->ends);
    return true;
}

bool span_queue_flush(struct span_queue *span_queue, uint64_t offset, span_taker *take, void *self,
                      struct reparse_error *error) {
    uint64_t floor = sliding_end(&span_queue->cells);
    for (struct start start; span_queue->next < sliding_end(&span_queue->starts);
         span_queue->next += sizeof start) {
        if (!sliding_read(&span_queue->starts, span_queue->next, &start, sizeof start, error))
            return false;
        if (start.at.offset >= offset) {
            floor = start.floor;
            break;
        }
        if (span_queue->runs.count && span_queue->runs.at[0].span.start.offset != start.at.offset &&
            !merge_runs(span_queue, take, self, error))
            return false;
        if (!add_run(span_queue, &start, error))
            return false;
    }
    sliding_release(&span_queue->starts, span_queue->next);
    sliding_release(&span_queue->cells, floor);
    return merge_runs(span_queue, take, self, error);
}
