/* Approximate occurrences. The exact ones are given. In the gaps between them the occurrences with
 * one edit are taken from left to right, in the gaps that remain those with two, and so on. A near
 * occurrence thus never loses to a farther one that overlaps it, such as itself with a neighbouring
 * character deleted. Each distance reads the text once backward and once forward at most.
 *
 * Most text has no occurrence. So a gap is divided at cuts into short stretches, and a filter reads
 * each backward once, storing nothing, to find the least distance that is worth a pass. */
#include "repair/walk.h"

/* A cut after a line end mostly costs nothing to find, so stretches of lines can be shorter. */
enum { LINES_BYTES = 1 << 10, STRETCH_BYTES = 8 << 10 };

static bool search_from(struct repairer *worker, const struct gap *gap, unsigned distance);

/* Raises `*distance` to one that no occurrence in the gap is below. */
static bool filter(struct repairer *worker, const struct gap *gap, unsigned *distance) {
    const struct repair *const repair = worker->repair;
    struct aligner *const aligner = repairer_aligner(worker, repair->limit);
    struct tail tail;
    if (!aligner)
        return false;
    struct cost_dfa *const dfa = &aligner->pass.dfa;
    struct cost_scan scan = {cost_dfa_at_end(dfa, gap->after), NO_COST, *distance};
    uint64_t end = gap->to;
    while (scan.state && end > gap->from && scan.least > scan.enough) {
        if (!gap_tail(gap, end, repair->block_size, &worker->scratch, &tail, worker->error))
            return false;
        end = tail.offset + cost_dfa_scan(dfa, &scan, tail.bytes, tail.low, tail.end);
    }
    meter_path(repair->run->meter, PATH_REPAIR_FILTER, gap->to - end);
    *distance = MAX(*distance, scan.least);
    return scan.state || fail_memory(worker->error);
}

/* Leaves the text between two occurrences of one distance to the next distance. */
static bool search_between(struct repairer *worker, const struct gap *gap, uint64_t from,
                           uint64_t to, unsigned distance) {
    struct gap part;
    return gap_part(gap, &worker->repair->positions, from, to, &worker->scratch, &part,
                    worker->error) &&
           search_from(worker, &part, distance + 1);
}

/* Moves `*at` on to the next place where an occurrence within the aligner's limit starts, and sets
 * the context before it; or to the gap's end. */
static bool find_start(struct repairer *worker, struct backward *pass, const struct gap *gap,
                       uint64_t *at, uint32_t *context) {
    const struct positions *const positions = &worker->repair->positions;
    const struct block *const block = &pass->block;
    struct gap rest;
    for (; *at < gap->to; ++*at) {
        if (*at == block->to && !backward_next(pass, gap, worker->error))
            return false;
        if (pass->dfa.table.at[block->states[*at - block->from]] > pass->dfa.limit)
            continue;
        if (!gap_part(gap, positions, *at, gap->to, &worker->scratch, &rest, worker->error))
            return false;
        *context = rest.before;
        if (costs_of_start(positions, backward_costs(pass, *at), *context) <= pass->dfa.limit)
            break;
    }
    return true;
}

static bool take_occurrences(struct repairer *worker, const struct gap *gap, unsigned distance) {
    struct aligner *const aligner = repairer_aligner(worker, distance);
    bool alive;
    if (!aligner || !backward_run(&aligner->pass, gap, &alive, worker->error))
        return false;
    for (uint64_t done = gap->from, start = done;; start = done) {
        uint32_t context = EDGE;
        if (!find_start(worker, &aligner->pass, gap, &start, &context) ||
            !search_between(worker, gap, done, start, distance))
            return false;
        if (start == gap->to)
            return true;
        struct walk walk = walk_begin(worker, start, context, distance);
        if (!walk_match(worker, aligner, gap, &walk))
            return false;
        done = walk.at;
    }
}

/* The gap has no occurrence below the distance. */
static bool search_from(struct repairer *worker, const struct gap *gap, unsigned distance) {
    const struct repair *const repair = worker->repair;
    if (gap->from == gap->to)
        return true;
    if (distance <= repair->limit && run_allows(repair->run, PATH_REPAIR_FILTER) &&
        !filter(worker, gap, &distance))
        return false;
    return distance <= repair->limit ? take_occurrences(worker, gap, distance)
                                     : repairer_copy(worker, gap, gap->from, gap->to);
}

/* Finds the end of the stretch that starts at `from`. */
static bool find_stretch(struct repairer *worker, const struct gap *gap, uint64_t from,
                         uint64_t *to) {
    const size_t size = MIN(8 * worker->repair->block_size, STRETCH_BYTES);
    struct slice slice;
    size_t cut = 0;
    for (uint64_t at = from; gap->to - at > size; at += slice.count) {
        if (!gap_slice(gap, at, size, &worker->scratch, &slice, worker->error))
            return false;
        cut = cut_after_line(&worker->repair->positions, slice.at, MIN(slice.count, LINES_BYTES));
        if (!cut && !find_cut(worker, slice, at == from, &cut))
            return false;
        *to = at + cut;
        if (cut)
            return true;
    }
    *to = gap->to;
    return true;
}

bool repair_occurrences(struct repairer *worker, const struct gap *gap) {
    for (uint64_t from = gap->from, to; from < gap->to; from = to)
        if (!find_stretch(worker, gap, from, &to) || !search_between(worker, gap, from, to, 0))
            return false;
    return true;
}
