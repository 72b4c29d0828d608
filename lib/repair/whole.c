/* Repairing under --whole. Nothing can be answered before the entire text is known, since an error
 * near its end may decide whether there is a repair at all, and which. So the text is kept, and the
 * exact recognizer reads it first. If it is rejected, one thread runs the backward pass. The blocks
 * are then dealt out: each worker finds its block's costs again, takes the walk through it in
 * STAGE_REPAIR, and has the resulting piece answered. */
#include <errno.h>
#include <unistd.h>

#include "base/io.h"
#include "repair/walk.h"

struct dealing {
    struct repair *repair;
    struct gap gap;
    unsigned limit; /* of the aligners */

    /* These change while a task is claimed, */
    struct backward *dealer;
    uint64_t dealt;
    bool exhausted;

    /* and these in STAGE_REPAIR. */
    struct walk walk;
    struct assembly latest; /* it is empty, and lies where the walk stands */
};

static enum claim claim(void *self, unsigned number, struct reparse_error *error) {
    struct dealing *const dealing = self;
    if (dealing->exhausted)
        return CLAIM_DONE;
    struct repairer *const worker = repairer_for(dealing->repair, number, NULL, error);
    struct aligner *const aligner = worker ? repairer_aligner(worker, dealing->limit) : NULL;
    if (!aligner ||
        !backward_take_checkpoint(&aligner->pass, dealing->dealer, dealing->dealt, error))
        return CLAIM_FAILED;
    dealing->dealt = aligner->pass.block.to;
    dealing->exhausted = dealing->dealt == dealing->gap.to;
    return CLAIM_WORK;
}

static bool work(void *self, struct task *task, struct reparse_error *error) {
    struct dealing *const dealing = self;
    const struct kernels *const kernels = dealing->repair->run->kernels;
    struct repairer *const worker = repairer_for(dealing->repair, task->worker, task, error);
    if (!worker)
        return false;
    struct aligner *const aligner = worker->aligners[dealing->limit];
    task_phase(task, PHASE_PICK);
    if (!backward_read_block(&aligner->pass, &dealing->gap, error) ||
        !task_enter(task, STAGE_REPAIR))
        return false;
    assembly_follow(&worker->assembly, &dealing->latest, kernels);
    if (!walk_block(worker, aligner, &dealing->gap, &dealing->walk))
        return false;
    assembly_follow(&dealing->latest, &worker->assembly, kernels);
    const bool ended = dealing->walk.ended;
    task_leave(task, STAGE_REPAIR);
    return repairer_send_last(worker, false, ended);
}

/* `error` holds the rejection, which stands if there is no repair. */
static bool repair_rejected(struct repair *repair, const struct source *source,
                            struct reparse_error *error) {
    const uint64_t offset = source->origin.offset;
    struct dealing dealing = {
        repair, {NULL, source, offset, offset + source->origin.size, EDGE, EDGE}, .dealt = offset};
    struct aligner *aligner;
    unsigned distance = 0;
    struct repairer *const worker = repairer_for(repair, 0, NULL, error);
    if (!worker || !align_entirely(worker, &dealing.gap, &aligner, &distance))
        return false;
    if (!aligner)
        return explain_no_repair(repair, error);
    dealing.limit = aligner->pass.dfa.limit;
    dealing.dealer = &aligner->pass;
    assembly_begin(&dealing.latest, offset, 1, NONE);
    assembly_begin(&worker->assembly, offset, 1, NONE);
    dealing.walk = walk_begin(worker, offset, EDGE, distance);
    repair->place = (struct place){.offset = offset};
    const bool repaired = backward_put_back(dealing.dealer, error) &&
                          pool_run_once(repair->run, &(struct job){claim, work, &dealing}, error);
    assembly_free(&dealing.latest);
    return repaired;
}

/* All of a source's text, as it is after decoding, in a place where it can be read many times. */
struct kept_text {
    struct origin origin; /* a part, with the offsets that the source gave */
    struct buffer memory;
    int temporary; /* a file's descriptor, or -1 */
};

enum { READ_BYTES = 128 << 10 };

static bool move_to_file(struct kept_text *kept, struct reparse_error *error) {
    if (kept->temporary < 0)
        kept->temporary = io_temporary();
    if (kept->temporary < 0 || !io_write(kept->temporary, kept->memory.at, kept->memory.count))
        return fail_system(error, errno, "keep the text in a temporary file under TMPDIR");
    kept->memory.count = 0;
    return true;
}

static bool read_chunk(struct kept_text *kept, struct source *source, struct chunk *chunk,
                       struct reparse_error *error) {
    if (!(chunk->text = buffer_room(&kept->memory, READ_BYTES + CHUNK_SLACK)))
        return fail_memory(error);
    if (!source_next(source, READ_BYTES, chunk, error) || !source_fetch(source, chunk, error))
        return false;
    if (chunk->broken) {
        *error = source->fault;
        return false;
    }
    kept->memory.count += chunk->length;
    kept->origin.size += chunk->length;
    const bool fits = kept->temporary < 0 && kept->memory.count <= SPOOL_MEMORY;
    return fits || move_to_file(kept, error);
}

/* A long file stays where it is. Any other text is read to its end, into memory or a temporary
 * file. The caller frees the kept text whether or not this fails. */
static bool keep_text(struct kept_text *kept, struct source *source, struct reparse_error *error) {
    *kept = (struct kept_text){{.part = true, .offset = source->offset}, .temporary = -1};
    if (source_can_reread(source) && source->origin.size > SPOOL_MEMORY) {
        const uint64_t mark = source->offset - source->origin.offset;
        kept->origin.fd = source->origin.fd;
        kept->origin.memory = source->origin.memory;
        kept->origin.position = source->origin.position + mark;
        kept->origin.size = source->origin.size - mark;
        source->form.end = source->offset + kept->origin.size;
        return true;
    }
    for (struct chunk chunk = {0}; !chunk.last;)
        if (!read_chunk(kept, source, &chunk, error))
            return false;
    kept->origin.fd = kept->temporary;
    kept->origin.memory = kept->temporary < 0 ? kept->memory.at : NULL;
    return true;
}

static void kept_text_free(struct kept_text *kept) {
    if (kept->temporary >= 0)
        (void)close(kept->temporary);
    free(kept->memory.at);
}

static bool parse_kept(const struct repair *repair, const struct origin *origin,
                       const struct sink *sink, struct reparse_error *error) {
    struct source source;
    struct run_options run = *repair->run;
    if (sink)
        run.progress = NULL;
    const bool parsed =
        source_open(&source, origin, repair->automaton, error) &&
        repair->request->repair.parse(repair->automaton, &source, &run, NULL, sink, error);
    source_free(&source);
    return parsed;
}

/* A repair's pieces cover the last line end even if it is dropped, so the form need not tell of it.
 */
static bool answer_kept(struct repair *repair, const struct origin *origin, struct text_form *form,
                        const struct sink *exact, struct reparse_error *error) {
    struct source source;
    if (parse_kept(repair, origin, NULL, error))
        return parse_kept(repair, origin, exact, error);
    if (error->code != REPARSE_REJECTED)
        return false;
    form->end = 0;
    const bool repaired = source_open(&source, origin, repair->automaton, error) &&
                          repair_rejected(repair, &source, error);
    source_free(&source);
    return repaired;
}

bool repair_whole(struct repair *repair, struct source *source, const struct sink *exact,
                  struct reparse_error *error) {
    struct kept_text kept;
    const bool answered = keep_text(&kept, source, error) &&
                          answer_kept(repair, &kept.origin, &source->form, exact, error);
    kept_text_free(&kept);
    repair->failed = !answered;
    return answered;
}
