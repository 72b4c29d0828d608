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

/* A cut is a place in a search's gap that no approximate occurrence spans or ends at. The text on
 * its two sides can be searched apart, at different times and on different threads. */

/* No edit touches a line end, so unless the pattern reads one, each is followed by a cut. This is
 * the last of those in the bytes, or 0. */
size_t cut_after_line(const struct positions *positions, const uint8_t *bytes, size_t count);

/* Looks for a cut near the end of some whole characters, without knowing what follows them. If they
 * begin at a cut or at the gap's start, `bounded` is set. `*cut` is 0 if none was found. */
bool find_cut(struct repairer *worker, struct slice text, bool bounded, size_t *cut);

/* What repair says: each edit under --why, and that there is no repair. */

struct edit {
    uint64_t at;
    size_t length;          /* of the character that it takes out, or 0 */
    uint32_t written;       /* the one that it puts in, or NONE */
    unsigned number, total; /* among the edits of its match, from 1 */
};

/* Without --why the next three do nothing. With it, a place follows the original text, so a task
 * enters STAGE_WRITE before it repairs anything, and tells where its text begins. */
bool remarks_begin(struct repairer *worker, uint64_t offset, uint64_t line);

/* Moves the place on to an offset, through text that the gap has. */
bool remarks_pass(struct repairer *worker, const struct gap *gap, uint64_t offset);

bool remark_on_edit(struct repairer *worker, const struct gap *gap, struct edit edit);

/* These two end with a rejection, and are false. The first is for --strict, and hands on the
 * assembly before that. The second adds to the exact parse's rejection, which `error` holds. */
bool reject_record(struct repairer *worker, const struct gap *gap);
bool explain_no_repair(const struct repair *repair, struct reparse_error *error);

#endif
