/* Making and freeing a repair and its workers, and handing on what they have done. */
#include "repair/state.h"

#ifndef REPAIR_DFA_BUDGET /* a test build lowers it */
#define REPAIR_DFA_BUDGET (16 << 20)
#endif

enum { BLOCK_MINIMUM = 4 };

struct repair *repair_new(const struct automaton *automaton, const struct request *request,
                          const struct run_options *run, const bool *tracked,
                          struct repair_sink sink, struct reparse_error *error) {
    struct repair *const repair = malloc(sizeof *repair);
    if (!repair) {
        fail_memory(error);
        return NULL;
    }
    *repair = (struct repair){automaton,
                              request,
                              run,
                              tracked,
                              sink,
                              .limit = request->repair.limit,
                              .block_size = MIN(MAX(run->chunk, BLOCK_MINIMUM), CHUNK_DEFAULT),
                              .workers = calloc(run->jobs, sizeof(struct repairer *))};
    if (repair->workers ? positions_init(&repair->positions, automaton, error) : fail_memory(error))
        return repair;
    repair_free(repair);
    return NULL;
}

static void aligner_free(struct aligner *aligner) {
    if (!aligner)
        return;
    backward_free(&aligner->pass);
    moves_free(&aligner->moves);
    free(aligner);
}

static void repairer_free(struct repairer *worker) {
    if (!worker)
        return;
    for (size_t limit = 0; limit <= REPAIR_LIMIT; limit++)
        aligner_free(worker->aligners[limit]);
    cost_stepper_free(&worker->stepper);
    assembly_free(&worker->assembly);
    window_free(&worker->carry.text);
    free(worker->scratch.at);
    free(worker);
}

void repair_free(struct repair *repair) {
    if (!repair)
        return;
    for (unsigned i = 0; repair->workers && i < repair->run->jobs; i++)
        repairer_free(repair->workers[i]);
    positions_free(&repair->positions);
    window_free(&repair->carry.text);
    free(repair->workers);
    free(repair);
}

void repair_restart(struct repair *repair) {
    for (unsigned i = 0; repair->failed && i < repair->run->jobs; i++) {
        repairer_free(repair->workers[i]);
        repair->workers[i] = NULL;
    }
    repair->failed = false;
    window_free(&repair->carry.text);
    repair->begun = repair->corrected.begun = false;
    repair->placed = false;
}

struct repairer *repairer_for(struct repair *repair, unsigned number, struct task *task,
                              struct reparse_error *error) {
    struct repairer *worker = repair->workers[number];
    if (!worker && !((worker = calloc(1, sizeof *worker)) &&
                     cost_stepper_init(&worker->stepper, &repair->positions, repair->run->meter) &&
                     assembly_init(&worker->assembly, repair->automaton->skipped))) {
        repairer_free(worker);
        fail_memory(error);
        return NULL;
    }
    worker->repair = repair;
    worker->task = task;
    worker->error = error;
    return repair->workers[number] = worker;
}

/* The lower limits share as much memory as the highest has. */
struct aligner *repairer_aligner(struct repairer *worker, unsigned limit) {
    const struct repair *const repair = worker->repair;
    if (worker->aligners[limit])
        return worker->aligners[limit];
    const size_t budget = REPAIR_DFA_BUDGET / (limit < repair->limit ? repair->limit : 1);
    struct aligner *const aligner = calloc(1, sizeof *aligner);
    if (aligner && moves_init(&aligner->moves, repair->tracked)) {
        aligner->pass = backward_make(&worker->stepper, limit, budget, repair->block_size);
        return worker->aligners[limit] = aligner;
    }
    aligner_free(aligner);
    fail_memory(worker->error);
    return NULL;
}

/* Where a piece lies in the corrected text depends on all the edits before it. */
static bool deliver_corrected(struct repairer *worker, struct marked_piece marked) {
    struct repair *const repair = worker->repair;
    struct piece piece = *marked.piece;
    const size_t lines = repair->run->kernels->survey(piece.text, piece.length).newlines;
    if (!task_enter(worker->task, STAGE_WRITE))
        return false;
    if (repair->corrected.begun) {
        marked.distances.shift = repair->corrected.offset - piece.offset;
        piece.offset = repair->corrected.offset;
        marked.line = repair->corrected.line;
    }
    repair->corrected.begun = true;
    repair->corrected.offset = piece.offset + piece.length;
    repair->corrected.line = marked.line + lines;
    marked.piece = &piece;
    return repair->sink.take(repair->sink.self, worker->task, &marked, worker->error);
}

bool repairer_deliver(struct repairer *worker, struct marked_piece piece) {
    const struct repair *const repair = worker->repair;
    if (repair->request->repair.corrected && repair->automaton->settings.framing != FRAMING_WHOLE)
        return deliver_corrected(worker, piece);
    return repair->sink.take(repair->sink.self, worker->task, &piece, worker->error);
}

static bool deliver_assembly(struct repairer *worker, bool paused, bool last) {
    struct piece piece;
    struct marked_piece marked;
    if (!assembly_finish(&worker->assembly, worker->repair->run->kernels, &piece, &marked,
                         worker->error))
        return false;
    piece.paused = paused;
    piece.last = last;
    piece.steps += last;
    return repairer_deliver(worker, marked);
}

bool repairer_send(struct repairer *worker) {
    struct task *const task = worker->task;
    const bool more = task->more;
    task->more = true;
    const bool sent = deliver_assembly(worker, false, false);
    task->more = more;
    task_phase(task, PHASE_PICK);
    assembly_follow(&worker->assembly, &worker->assembly, worker->repair->run->kernels);
    if (worker->repair->automaton->settings.framing != FRAMING_WHOLE)
        worker->assembly.repaired.count = worker->assembly.inherited = 0;
    return sent;
}

/* The piece that ends a text has no bytes. */
bool repairer_send_last(struct repairer *worker, bool paused, bool ends_text) {
    return (!ends_text || !worker->assembly.text.count || repairer_send(worker)) &&
           deliver_assembly(worker, paused, ends_text);
}

bool repairer_copy(struct repairer *worker, const struct gap *gap, uint64_t from, uint64_t to) {
    struct gap part = *gap;
    struct slice slice;
    for (part.to = to; from < to; from += slice.count) {
        if (!repairer_make_room(worker) || !gap_slice(&part, from, worker->repair->block_size,
                                                      &worker->scratch, &slice, worker->error))
            return false;
        buffer_add(&worker->assembly.text, slice.at, slice.count);
    }
    return true;
}
