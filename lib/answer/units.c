/* The part of an answer that each worker gives by itself. */
#include "answer/task.h"

enum { BATCH = 256 }; /* matches to gather before printing; they stay in the nearest cache */

/* The head runs until the unit that was open at the piece's start closes. */
static void find_body(struct task *task) {
    const struct answer *const answer = task->answer;
    const struct chooser *const chooser = task->desk->chooser;
    uint32_t unit = tracked_open_after(answer->automaton, answer->chosen, task->terminal);
    for (uint32_t node = unit; node != NONE;
         node = tracked_around(answer->automaton, answer->chosen, node))
        unit = node;
    task->body = (struct spot){0, 0};
    task->body_offset = task->piece->offset;
    for (size_t i = 0, count; unit != NONE && i < chooser->count; i++) {
        const struct mark *const marks = chooser_marks(chooser, i, &count);
        for (size_t m = 0; m < count; m++)
            if (marks[m].node == unit) {
                task->body = (struct spot){i, m + 1};
                task->body_offset = piece_offset(task->piece, chooser->steps[i]);
                return;
            }
    }
    if (unit != NONE) {
        task->body = task->tail;
        task->body_offset = task->tail_offset;
    }
}

static bool answer_body(struct task *task) {
    const struct chooser *const chooser = task->desk->chooser;
    const struct piece *const piece = task->piece;
    const uint32_t skipped = task->answer->automaton->skipped;
    struct collector *const collector = &task->desk->collector;
    struct tree *const tree = &collector->tree;
    struct spot unit = task->tail;
    uint64_t whole = 0;
    for (size_t i = task->body.entry, m = task->body.mark, count; i < chooser->count; i++, m = 0) {
        const struct mark *const marks = chooser_marks(chooser, i, &count);
        const uint64_t offset = piece_offset(piece, chooser->steps[i]);
        for (; m < count; m++) {
            if (marks[m].node == skipped)
                continue;
            if (tree->open == NO_MATCH) {
                if (tree->count >= BATCH && !collector_flush(collector, task->error))
                    return false;
                unit = (struct spot){i, m};
                whole = tree->count;
            }
            tree_mark(tree, offset, &marks[m]);
        }
    }
    if (tree->open != NO_MATCH) {
        task->tail = unit;
        task->tail_offset = piece_offset(piece, chooser->steps[unit.entry]);
        tree->count = whole;
    }
    return collector_flush(collector, task->error);
}

static bool answer_flatly(struct task *task) {
    struct desk *const desk = task->desk;
    struct flat_job job = {desk->chooser, task->piece, desk->collector.pen, &desk->out,
                           .from = task->body};
    flat_answer(&job);
    desk->collector.selected = job.selected;
    if (job.unfinished) {
        task->tail = job.last;
        task->tail_offset = piece_offset(task->piece, desk->chooser->steps[job.last.entry]);
    }
    return true;
}

/* A piece with a very long answer takes its turn early, so that it need not hold it all. */
static bool drain_body(void *owner) {
    struct task *const task = owner;
    task->drain_failed = !task_send_body(task);
    return !task->drain_failed;
}

bool task_answer_units(struct task *task) {
    struct desk *const desk = task->desk;
    struct collector *const collector = &desk->collector;
    const struct piece *const piece = task->piece;
    desk->text.start = piece->offset;
    desk->text.end = piece->offset + piece->length;
    desk->text.borrowed = piece->text;
    desk->out.drain = drain_body;
    desk->out.owner = task;
    collector->lines = (struct line_count){piece->offset, task->line};
    collector->selected = 0;
    find_body(task);
    if (!(task->answer->flat ? answer_flatly(task) : answer_body(task)) || task->drain_failed)
        return false;
    if (collector->kernels)
        line_at(&collector->lines, collector->kernels, &desk->text, task->tail_offset);
    task->findings.selected = collector->selected;
    if (collector->pen)
        task->findings.notes = pen_notes(collector->pen);
    return true;
}
