/* Each task is either a fresh chunk, which is prepared, joined and, if that decides it, built; or
 * a stretch from the backlog, which is only built. */
#include "parse/parser.h"

#include "parse/build.h"
#include "parse/joiner.h"

struct worker {
    struct parcel parcel;
    uint8_t *buffer;
    bool fresh;
};

struct parser {
    const struct automaton *automaton;
    struct source *source;
    const struct run_options *run;
    const struct sink *sink;
    struct joiner joiner;
    struct worker **workers;
    bool input_ended;
    atomic_bool stretch_ready, finished;
};

static struct worker *hire(struct parser *parser, unsigned number, struct reparse_error *error) {
    if (parser->workers[number])
        return parser->workers[number];
    const size_t front = joiner_front(&parser->joiner);
    struct worker *const worker = parser->workers[number] = calloc(1, sizeof *worker);
    if (!worker || !(worker->buffer = calloc(1, front + CACHE_LINE + parser->run->chunk +
                                                    CHUNK_SLACK + TEXT_PADDING))) {
        fail_memory(error);
        return NULL;
    }
    worker->parcel.chunk.text = worker->buffer + front + bytes_to_line(worker->buffer + front);
    return worker;
}

static void dismiss(struct worker *worker) {
    if (!worker)
        return;
    cache_free(worker->parcel.cache);
    free(worker->parcel.relations.at);
    stretch_free(&worker->parcel.stretch);
    free(worker->buffer);
    free(worker);
}

static enum claim claim(void *self, unsigned number, struct reparse_error *error) {
    struct parser *const parser = self;
    if (parser->finished)
        return CLAIM_DONE;
    struct worker *const worker = hire(parser, number, error);
    if (!worker)
        return CLAIM_FAILED;
    worker->fresh = !parser->stretch_ready && !parser->input_ended && !parser->joiner.over;
    if (!worker->fresh)
        return CLAIM_WORK;
    struct chunk *const chunk = &worker->parcel.chunk;
    if (!source_next(parser->source, parser->run->chunk, chunk, error))
        return CLAIM_FAILED;
    parser->input_ended = chunk->last || chunk->broken;
    return chunk->length || parser->input_ended || chunk->paused ? CLAIM_WORK : CLAIM_LATER;
}

static bool may_narrow(const struct parser *parser) {
    return parser->automaton->settings.framing == FRAMING_SEARCH && parser->sink &&
           parser->sink->greedy;
}

static bool can_decide_greedily(const struct parser *parser) {
    return may_narrow(parser) && greedy_way_is_due(&parser->joiner);
}

static void leave_join(struct parser *parser, struct task *task) {
    const struct backlog *const backlog = &parser->joiner.backlog;
    parser->stretch_ready = backlog->taken < backlog->resolved || can_decide_greedily(parser);
    parser->finished = parser->joiner.over && !parser->stretch_ready;
    task_leave(task, STAGE_JOIN);
}

static bool build(struct parser *parser, struct task *task, const struct parcel *parcel,
                  bool paused, struct reparse_error *error) {
    const struct stretch *const stretch = &parcel->stretch;
    const struct piece piece = {stretch->offset,
                                parcel->text,
                                (size_t)stretch->length,
                                .in = edge_set(&stretch->in),
                                .out = edge_set(&stretch->out),
                                .paused = paused,
                                .narrowed = may_narrow(parser)};
    return build_piece(parcel->cache, task, parser->sink, piece, parcel->reached, error);
}

/* A pause that decides nothing is passed on as an empty piece. */
static bool announce_pause(const struct backlog *backlog, struct parcel *parcel) {
    const struct set edge = backlog_first_edge(backlog);
    if (backlog->taken < backlog->resolved)
        return true;
    parcel->decided = true;
    parcel->text = parcel->chunk.text;
    parcel->reached = NULL;
    parcel->stretch.offset = backlog_first_offset(backlog);
    parcel->stretch.length = 0;
    return edge_assign(&parcel->stretch.in, edge) && edge_assign(&parcel->stretch.out, edge);
}

static bool work_on_chunk(struct parser *parser, struct task *task, struct parcel *parcel,
                          struct reparse_error *error) {
    struct joiner *const joiner = &parser->joiner;
    const struct source *const source = parser->source;
    const struct chunk *const chunk = &parcel->chunk;
    if (chunk->unread && !source_reread(source, chunk->offset, chunk->text, chunk->length, error))
        return false;
    task_phase(task, PHASE_REACH);
    if (!joiner_prepare(joiner, parcel, !parser->sink || parser->sink->detail != DETAIL_COLUMNS,
                        error))
        return false;
    task_phase(task, PHASE_JOIN);
    if (!task_enter(task, STAGE_JOIN))
        return false;
    if (!joiner->over) {
        meter_add(task->meter, TALLY_CHUNKS, 1);
        meter_add(task->meter, TALLY_BYTES, chunk->length);
        report_progress(parser->run, chunk->offset + chunk->length - source->origin.offset,
                        source_can_reread(source) ? source->origin.size : 0);
        if (!joiner_join(joiner, parcel, error))
            return false;
    }
    if (chunk->paused && parser->sink && !parcel->decided && !joiner->over &&
        !announce_pause(&joiner->backlog, parcel))
        return fail_memory(error);
    leave_join(parser, task);
    return !parcel->decided || build(parser, task, parcel, chunk->paused, error);
}

static bool work_on_backlog(struct parser *parser, struct task *task, struct worker *worker,
                            struct reparse_error *error) {
    struct joiner *const joiner = &parser->joiner;
    struct parcel *const parcel = &worker->parcel;
    const struct stretch *const stretch = &parcel->stretch;
    const bool reread = source_can_reread(parser->source);
    if (!task_enter(task, STAGE_JOIN))
        return false;
    if (can_decide_greedily(parser) &&
        !(task_enter(task, STAGE_PICK) &&
          join_greedily(joiner, parcel, worker->buffer, *parser->sink->greedy, error)))
        return false;
    const bool ready = joiner->backlog.taken < joiner->backlog.resolved;
    if (ready && !backlog_take(&joiner->backlog, joiner_room(joiner), &parcel->stretch, error))
        return false;
    if (ready && !reread) {
        if (!joiner_recall(joiner, stretch->offset, worker->buffer, (size_t)stretch->length, error))
            return false;
        window_release(&joiner->waiting, stretch->offset + stretch->length);
    }
    const bool paused = joiner->paused && joiner->backlog.taken == joiner->backlog.resolved;
    leave_join(parser, task);
    parcel->text = worker->buffer;
    parcel->reached = NULL;
    return !ready || ((!reread || joiner_recall(joiner, stretch->offset, worker->buffer,
                                                (size_t)stretch->length, error)) &&
                      build(parser, task, parcel, paused, error));
}

static bool work(void *self, struct task *task, struct reparse_error *error) {
    struct parser *const parser = self;
    struct worker *const worker = parser->workers[task->worker];
    struct cache **const cache = &worker->parcel.cache;
    /* A short text would not repay judging each of its steps for the sink. */
    const bool brief = !task->number && is_short_end(&worker->parcel.chunk);
    if (!*cache && !(*cache = cache_for_sink(parser->automaton, parser->run,
                                             brief ? NULL : parser->sink, error)))
        return false;
    return worker->fresh ? work_on_chunk(parser, task, &worker->parcel, error)
                         : work_on_backlog(parser, task, worker, error);
}

static bool finish(struct parser *parser, struct reparse_error *error) {
    const struct joiner *const joiner = &parser->joiner;
    struct task task = {0};
    if (!joiner->ending.accepted) {
        *error = joiner->rejection;
        return false;
    }
    return !parser->sink || joiner->bounds ||
           build_last(&parser->workers[0]->parcel.cache->stepper, &task, parser->sink,
                      edge_set(&joiner->backlog.edge), joiner->backlog.offset,
                      joiner->ending.supplied, error);
}

bool parse_text(const struct automaton *automaton, struct source *source,
                const struct run_options *run, const struct bounds *bounds, const struct sink *sink,
                struct reparse_error *error) {
    struct parser parser = {automaton, source, run, sink,
                            .workers = calloc(run->jobs, sizeof(struct worker *))};
    const struct job job = {claim, work, &parser};
    const bool parsed = joiner_init(&parser.joiner, source, run, bounds, !sink, error) &&
                        (parser.workers || fail_memory(error)) && pool_run_once(run, &job, error) &&
                        finish(&parser, error);
    for (unsigned i = 0; parser.workers && i < run->jobs; i++)
        dismiss(parser.workers[i]);
    free(parser.workers);
    joiner_free(&parser.joiner);
    return parsed;
}
