/* The inside of a repair, and one worker's share of it. */
#ifndef REPAIR_STATE_H
#define REPAIR_STATE_H

#include "repair/assembly.h"
#include "repair/moves.h"
#include "text/place.h"

/* A gap that has begun, but of which more is to come. */
struct carry {
    struct window text;
    uint64_t line;   /* at its start */
    uint32_t before; /* the context of the character before it */
    bool open;
};

struct repair {
    const struct automaton *automaton;
    const struct request *request;
    const struct run_options *run;
    const bool *tracked;
    struct repair_sink sink;
    struct positions positions;
    unsigned limit;
    size_t block_size;
    struct repairer **workers;
    atomic_bool failed; /* so a worker may have been left in the middle of anything */

    /* These change in STAGE_REPAIR, */
    struct carry carry;
    uint32_t context; /* of the last character so far */
    bool begun;

    /* and the rest in STAGE_WRITE. */
    struct place place; /* in the original text, for --why */
    bool placed;
    struct {
        uint64_t offset, line;
        bool begun;
    } corrected; /* how far the corrected text has got, for --repaired */
};

/* What finds repairs of up to some number of edits. A lower limit gives far fewer states. */
struct aligner {
    struct backward pass;
    struct moves moves;
};

struct repairer {
    struct repair *repair;
    struct task *task;
    struct reparse_error *error;
    struct cost_stepper stepper;
    struct aligner *aligners[REPAIR_LIMIT + 1]; /* by limit, each made when it is first needed */
    struct assembly assembly;
    struct carry carry; /* the gap that the worker has taken over */
    struct buffer scratch;
};

/* Every function from here on that can fail leaves the reason in the worker's `error`. */

/* The worker with this number. The task is NULL for work that hands nothing on. */
struct repairer *repairer_for(struct repair *repair, unsigned number, struct task *task,
                              struct reparse_error *error);
struct aligner *repairer_aligner(struct repairer *worker, unsigned limit);

/* Hands on a piece. */
bool repairer_deliver(struct repairer *worker, struct marked_piece piece);

/* Hands on the assembly, as the task's last piece or not; in the second case the assembly goes on.
 */
bool repairer_send_last(struct repairer *worker, bool paused, bool ends_text);
bool repairer_send(struct repairer *worker);

/* Call this between characters, often enough that only a few actions come in between. */
static inline bool repairer_assembly_is_full(const struct repairer *worker) {
    return worker->assembly.actions.count >= ASSEMBLY_ACTIONS ||
           worker->assembly.text.count > 4 * worker->repair->run->chunk;
}

static inline bool repairer_make_room(struct repairer *worker) {
    return !repairer_assembly_is_full(worker) || repairer_send(worker);
}

/* Adds part of a gap to the assembly as it is. */
bool repairer_copy(struct repairer *worker, const struct gap *gap, uint64_t from, uint64_t to);

/* Each adds a gap to the assembly, with what it can repair. */
bool repair_record(struct repairer *worker, const struct gap *gap);
bool repair_occurrences(struct repairer *worker, const struct gap *gap);

/* Finds the aligner whose pass has a match of the entire gap within the limit, and its distance.
 * `*found` is NULL if there is none. */
bool align_entirely(struct repairer *worker, const struct gap *gap, struct aligner **found,
                    unsigned *distance);

#endif
