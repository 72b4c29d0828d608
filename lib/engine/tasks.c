/* Takes each chunk through the phases of lib/parse. A task is either a fresh chunk, which is split
 * off, reached, joined and, if that decides it, built; or a stretch from the backlog, which is only
 * built. */
#include "engine/tasks.h"

#include "parse/reach.h"
#include "parse/split.h"

static struct parse_worker *worker_at(struct parser *parser, unsigned number,
                                      struct reparse_error *error) {
    if (!parser->workers[number] && !(parser->workers[number] = parse_worker_new(parser->run)))
        fail_memory(error);
    return parser->workers[number];
}

static bool have_cache(const struct parser *parser, struct parse_worker *worker,
                       struct reparse_error *error) {
    return worker->cache ||
           (worker->cache = cache_new(parser->automaton, parser->run, parser->sink, error));
}

enum claim tasks_claim(void *self, unsigned number, struct reparse_error *error) {
    struct parser *const parser = self;
    if (parser->finished)
        return CLAIM_DONE;
    struct parse_worker *const worker = worker_at(parser, number, error);
    if (!worker)
        return CLAIM_FAILED;
    worker->fresh = !parser->stretch_ready && !parser->input_ended && !parser->joiner.over;
    if (!worker->fresh)
        return CLAIM_WORK;
    if (parser->intake && parser->intake->drained)
        return CLAIM_DONE;
    if (parser->intake
            ? !intake_next(parser->intake, parser->run->chunk, &worker->chunk, error)
            : !parser->first_waits && !split_claim(parser->source, parser->run, worker, error))
        return CLAIM_FAILED;
    parser->first_waits = false;
    parser->input_ended = worker->chunk.last || worker->chunk.broken;
    return worker->chunk.length || parser->input_ended || worker->chunk.paused ? CLAIM_WORK
                                                                               : CLAIM_LATER;
}

static void leave_join(struct parser *parser, struct task *task) {
    const struct backlog *const backlog = &parser->joiner.backlog;
    parser->stretch_ready = backlog->taken < backlog->resolved;
    parser->finished = parser->joiner.over && !parser->stretch_ready;
    task_leave(task, STAGE_JOIN);
}

static bool build(const struct parser *parser, struct task *task, const struct parse_worker *worker,
                  bool paused, struct reparse_error *error) {
    const struct stretch *const stretch = &worker->stretch;
    const struct piece piece = {stretch->offset,
                                worker->text,
                                (size_t)stretch->length,
                                .in = edge_set(&stretch->in),
                                .out = edge_set(&stretch->out),
                                .paused = paused,
                                .narrowed = worker->cache->priority != NULL};
    return build_piece(worker->cache, task, parser->sink, piece, worker->pass, error);
}

/* A pause that decides nothing is passed on as an empty piece. */
static bool announce_pause(const struct backlog *backlog, struct parse_worker *worker) {
    const struct set edge = backlog_first_edge(backlog);
    if (backlog->taken < backlog->resolved)
        return true;
    worker->decided = true;
    worker->text = worker->chunk.text;
    worker->pass.columns = NULL;
    worker->stretch.offset = backlog_first_offset(backlog);
    worker->stretch.length = 0;
    return edge_assign(&worker->stretch.in, edge) && edge_assign(&worker->stretch.out, edge);
}

void count_chunk(const struct parser *parser, const struct chunk *chunk) {
    const struct source *const source = parser->source;
    meter_add(parser->run->meter, TALLY_CHUNKS, 1);
    meter_add(parser->run->meter, TALLY_BYTES, chunk->length);
    meter_path(parser->run->meter, PATH_TRIE, parser->automaton->has_trie ? chunk->length : 0);
    report_progress(parser->run, chunk->offset + chunk->length - source->origin.offset,
                    source_can_reread(source) ? source->origin.size : 0);
}

static bool work_on_chunk(struct parser *parser, struct task *task, struct parse_worker *worker,
                          struct reparse_error *error) {
    struct joiner *const joiner = &parser->joiner;
    const struct chunk *const chunk = &worker->chunk;
    if (!split_read(parser->source, worker, error))
        return false;
    task_phase(task, PHASE_REACH);
    if (!reach_chunk(worker, joiner->method, parser->sink, error))
        return false;
    task_phase(task, PHASE_JOIN);
    if (!task_enter(task, STAGE_JOIN))
        return false;
    if (!joiner->over) {
        count_chunk(parser, chunk);
        if (!join_chunk(joiner, worker, error))
            return false;
    }
    if (chunk->paused && parser->sink && !worker->decided && !joiner->over &&
        !announce_pause(&joiner->backlog, worker))
        return fail_memory(error);
    leave_join(parser, task);
    return !worker->decided || build(parser, task, worker, chunk->paused, error);
}

static bool work_on_backlog(struct parser *parser, struct task *task, struct parse_worker *worker,
                            struct reparse_error *error) {
    struct joiner *const joiner = &parser->joiner;
    const struct stretch *const stretch = &worker->stretch;
    const bool reread = source_can_reread(parser->source);
    if (!task_enter(task, STAGE_JOIN))
        return false;
    const bool ready = joiner->backlog.taken < joiner->backlog.resolved;
    if (ready && !backlog_take(&joiner->backlog, tail_room(parser->run) + parser->run->chunk,
                               &worker->stretch, error))
        return false;
    if (ready && !reread) {
        if (!joiner_recall(joiner, stretch->offset, worker->buffer, (size_t)stretch->length, error))
            return false;
        window_release(&joiner->waiting, stretch->offset + stretch->length);
    }
    const bool paused = joiner->paused && joiner->backlog.taken == joiner->backlog.resolved;
    leave_join(parser, task);
    worker->text = worker->buffer;
    worker->pass.columns = NULL;
    return !ready || ((!reread || joiner_recall(joiner, stretch->offset, worker->buffer,
                                                (size_t)stretch->length, error)) &&
                      build(parser, task, worker, paused, error));
}

bool tasks_work(void *self, struct task *task, struct reparse_error *error) {
    struct parser *const parser = self;
    struct parse_worker *const worker = parser->workers[task->worker];
    return have_cache(parser, worker, error) &&
           (worker->fresh ? work_on_chunk : work_on_backlog)(parser, task, worker, error);
}

struct parse_worker *first_worker(struct parser *parser, struct reparse_error *error) {
    struct parse_worker *const worker = worker_at(parser, 0, error);
    return worker && have_cache(parser, worker, error) ? worker : NULL;
}
