/* Repairing a skipped line or record. */
#include "repair/walk.h"

/* Most damage is slight, so the limit starts at 1 and doubles. */
bool align_entirely(struct repairer *worker, const struct gap *gap, struct aligner **found,
                    unsigned *distance) {
    const struct repair *const repair = worker->repair;
    for (unsigned limit = 0; limit < repair->limit;) {
        bool alive;
        limit = MIN(MAX(2 * limit, 1), repair->limit);
        if (!(*found = repairer_aligner(worker, limit)) ||
            !backward_run(&(*found)->pass, gap, &alive, worker->error))
            return false;
        *distance = alive ? costs_of_start(&repair->positions,
                                           backward_costs(&(*found)->pass, gap->from), EDGE)
                          : NO_COST;
        if (*distance <= limit)
            return true;
    }
    *found = NULL;
    return true;
}

static bool leave_skipped(struct repairer *worker, const struct gap *gap) {
    const uint32_t skipped = worker->repair->automaton->skipped;
    if (worker->repair->request->repair.strict)
        return reject_record(worker, gap);
    assembly_marks(&worker->assembly, &(struct mark){skipped, 0, false}, 1);
    if (!repairer_copy(worker, gap, gap->from, gap->to))
        return false;
    assembly_marks(&worker->assembly, &(struct mark){skipped, 0, true}, 1);
    return true;
}

/* The text before the first record is skipped even if it needs no edit. */
bool repair_record(struct repairer *worker, const struct gap *gap) {
    struct aligner *aligner;
    unsigned distance = 0;
    if (!repairer_make_room(worker) || !align_entirely(worker, gap, &aligner, &distance))
        return false;
    if (!aligner || !distance)
        return leave_skipped(worker, gap);
    struct walk walk = walk_begin(worker, gap->from, EDGE, distance);
    return walk_match(worker, aligner, gap, &walk);
}
