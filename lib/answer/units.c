/* The part of an answer that each worker gives by itself. */
#include "answer/piece_answer.h"

enum { BATCH = 256 }; /* matches to gather before printing; they stay in the nearest cache */

/* The head runs until the unit that was open at the piece's start closes. */
static void find_body(struct piece_answer *part) {
    const struct mark_list *const list = &part->marks;
    const uint32_t unit = part->unit;
    part->body = (struct spot){0, 0};
    part->body_offset = piece_offset(part->piece, part->middle.from);
    for (size_t i = 0, count; unit != NONE && i < list->count; i++) {
        const struct mark *const marks = mark_list_marks(list, i, &count);
        for (size_t m = 0; m < count; m++)
            if (marks[m].node == unit) {
                part->body = (struct spot){i, m + 1};
                part->body_offset = piece_offset(part->piece, mark_list_step(list, i));
                return;
            }
    }
    if (unit != NONE) {
        part->body = part->tail;
        part->body_offset = part->tail_offset;
    }
}

/* Most entries are one mark inside a unit. This takes such entries, short of the last, while the
 * tree is in memory, and returns the next. */
static size_t take_inner_marks(const struct mark_list *list, size_t entry, uint64_t offset,
                               struct tree *tree) {
    struct match *const matches = tree_in_memory(tree, 0);
    const uint64_t room = tree->matches.room / sizeof *matches;
    uint64_t count = tree->count, open = tree->open;
    for (; entry + 1 < list->count && count < room; entry++) {
        const uint32_t lone = mark_list_lone(list, entry);
        const uint64_t at = offset + mark_list_step(list, entry);
        if (lone == NONE || (lone & 1 && matches[open].parent == NO_MATCH))
            break;
        if (lone & 1) {
            matches[open].end = at;
            matches[open].next = count;
            open = matches[open].parent;
        } else {
            matches[count] = (struct match){at, at, open, 0, lone / 2, 0};
            open = count++;
        }
    }
    tree->count = count;
    tree->open = open;
    return entry;
}

static bool answer_body(struct piece_answer *part, struct spot from) {
    const struct mark_list *const list = &part->marks;
    const struct piece *const piece = part->piece;
    const uint32_t skipped = part->answer->automaton->skipped;
    struct collector *const collector = &part->worker->collector;
    struct tree *const tree = &collector->tree;
    struct spot unit = part->tail;
    uint64_t whole = 0;
    for (size_t i = from.entry, m = from.mark, count; i < list->count; i++, m = 0) {
        if (tree->open != NO_MATCH && piece->length)
            i = take_inner_marks(list, i, piece->offset, tree);
        const struct mark *const marks = mark_list_marks(list, i, &count);
        const uint64_t offset = piece_offset(piece, mark_list_step(list, i));
        for (; m < count; m++) {
            if (marks[m].node == skipped)
                continue;
            if (tree->open == NO_MATCH) {
                if (tree->count >= BATCH && !collector_flush(collector, part->error))
                    return false;
                unit = (struct spot){i, m};
                whole = tree->count;
            }
            tree_mark(tree, offset, &marks[m]);
        }
    }
    if (tree->open != NO_MATCH) {
        part->tail = unit;
        part->tail_offset = piece_offset(piece, mark_list_step(list, unit.entry));
        tree->count = whole;
    }
    return collector_flush(collector, part->error);
}

static bool answer_flatly(struct piece_answer *part) {
    struct answer_worker *const worker = part->worker;
    struct flat_job job = {part->answer->automaton,
                           &part->marks,
                           part->piece,
                           worker->collector.print_state,
                           &worker->out,
                           .from = part->body,
                           .kernels = part->answer->run->kernels};
    if (job.print_state)
        print_state_aim(job.print_state, &worker->collector.tree, &worker->out);
    flat_answer(&job);
    meter_path(part->task->meter, PATH_FLAT, part->piece->length);
    worker->collector.selected = job.selected;
    if (job.declined)
        return answer_body(part, job.last);
    if (job.unfinished) {
        part->tail = job.last;
        part->tail_offset = piece_offset(part->piece, mark_list_step(&part->marks, job.last.entry));
    }
    return !job.print_state || print_state_check(job.print_state, part->error);
}

bool part_answer_units(struct piece_answer *part) {
    struct answer_worker *const worker = part->worker;
    struct collector *const collector = &worker->collector;
    const struct piece *const piece = part->piece;
    worker->text = window_borrow(piece->text, piece->offset, piece->offset + piece->length);
    collector->lines = (struct line_count){piece->offset, part->line};
    collector->selected = 0;
    find_body(part);
    collector->copied = part->body_offset;
    if (!(part->answer->flat ? answer_flatly(part) : answer_body(part, part->body)))
        return false;
    collector_copy(collector, part->tail_offset);
    if (part->drain_failed)
        return false;
    if (collector->kernels)
        line_at(&collector->lines, collector->kernels, &worker->text, part->tail_offset);
    part->findings.selected = collector->selected;
    part->findings.notes = collector_notes(collector);
    return true;
}
