/* The driver, which takes a text from its first chunk to its last piece. */
#include "engine/tasks.h"

#include "parse/split.h"

static bool finish(struct parser *parser, struct reparse_error *error) {
    const struct joiner *const joiner = &parser->joiner;
    struct task task = {0};
    if (!joiner->ending.accepted) {
        *error = joiner->rejection;
        return false;
    }
    return !parser->sink || joiner->bounds ||
           build_last(&parser->workers[0]->cache->stepper, &task, parser->sink,
                      edge_set(&joiner->backlog.edge), joiner->backlog.offset,
                      joiner->ending.supplied, error);
}

static bool begin(struct parser *parser, const struct bounds *bounds, struct reparse_error *error) {
    parser->input_ended = false;
    parser->stretch_ready = false;
    parser->finished = false;
    return joiner_init(&parser->joiner, parser->source, parser->workers[0]->cache, bounds,
                       !parser->sink, error);
}

static bool work_in_pool(struct parser *parser, struct reparse_error *error) {
    const struct job job = {tasks_claim, tasks_work, parser};
    return (parser->pool || (parser->pool = pool_new(parser->run)) || fail_memory(error)) &&
           pool_run(parser->pool, &job, error);
}

static bool work_alone(struct parser *parser, struct reparse_error *error) {
    for (enum claim claim; (claim = tasks_claim(parser, 0, error)) != CLAIM_DONE;)
        if (claim == CLAIM_FAILED ||
            (claim == CLAIM_WORK &&
             !tasks_work(parser, &(struct task){.meter = parser->run->meter}, error)))
            return false;
    return true;
}

static bool run_chunks(struct parser *parser, const struct bounds *bounds,
                       struct reparse_error *error) {
    parser->first_waits = true;
    const bool parsed =
        begin(parser, bounds, error) && work_in_pool(parser, error) && finish(parser, error);
    joiner_free(&parser->joiner);
    return parsed;
}

static bool takes_short_texts(const struct parse_worker *worker) {
    return strategy_allows(&worker->cache->strategy, PATH_SHORT_TEXT);
}

static enum build_outcome read_short(struct parser *parser, struct reparse_error *error) {
    parser->short_text.cache = parser->workers[0]->cache;
    parser->short_text.chunk = &parser->workers[0]->chunk;
    return short_text_read(&parser->short_text, error);
}

static enum build_outcome run_short(struct parser *parser, struct reparse_error *error) {
    struct parse_worker *const worker = parser->workers[0];
    struct task task = {.meter = parser->run->meter};
    if (!split_read(parser->source, worker, error))
        return BUILD_FAILED;
    task_phase(&task, PHASE_REACH);
    const enum build_outcome outcome = read_short(parser, error);
    task_phase(&task, PHASE_REACH);
    if (outcome != BUILT)
        return outcome;
    count_chunk(parser, &worker->chunk);
    strategy_took(&worker->cache->strategy, PATH_SHORT_TEXT, worker->chunk.length);
    strategy_took(&worker->cache->strategy, PATH_PRIORITY, worker->chunk.length);
    if (!short_text_deliver(&parser->short_text, parser->sink, error))
        return BUILD_FAILED;
    if (parser->short_text.ending.accepted)
        return BUILT;
    short_text_reject(&parser->short_text, error);
    return BUILD_FAILED;
}

bool parser_run(struct parser *parser, struct source *source, const struct bounds *bounds,
                struct reparse_error *error) {
    struct parse_worker *const worker = first_worker(parser, error);
    parser->source = source;
    if (!worker || !split_claim(source, parser->run, worker, error))
        return false;
    const enum build_outcome outcome = worker->chunk.last && !bounds && takes_short_texts(worker)
                                           ? run_short(parser, error)
                                           : BUILD_FULL;
    return outcome == BUILD_FULL ? run_chunks(parser, bounds, error) : outcome == BUILT;
}

enum build_outcome parser_read_short(struct parser *parser, struct slice text,
                                     const struct short_text **read, struct reparse_error *error) {
    struct parse_worker *worker = parser->workers[0];
    if ((!worker || !worker->cache) && !(worker = first_worker(parser, error)))
        return BUILD_FAILED;
    if (text.count > parser->run->chunk || !takes_short_texts(worker))
        return BUILD_FULL;
    worker->chunk = (struct chunk){worker->chunk.text, text.count, .last = true};
    memcpy(worker->chunk.text, text.at, text.count);
    *read = &parser->short_text;
    return read_short(parser, error);
}

static bool begin_intake(struct parser *parser, struct intake *intake,
                         struct reparse_error *error) {
    if (!first_worker(parser, error))
        return false;
    parser->intake = intake;
    parser->source = &intake->source;
    return begin(parser, NULL, error);
}

/* Less than a few chunks would not repay waking other threads. */
bool parser_push(struct parser *parser, struct intake *intake, struct reparse_error *error) {
    const bool shares = parser->run->jobs > 1 && intake->given.count > 2 * parser->run->chunk;
    const bool parsed = (parser->intake || begin_intake(parser, intake, error)) &&
                        (!shares || work_in_pool(parser, error)) && work_alone(parser, error) &&
                        (!parser->finished || finish(parser, error));
    if (!parsed || parser->finished)
        parser_abandon(parser);
    return parsed;
}

void parser_abandon(struct parser *parser) {
    if (parser->intake)
        joiner_free(&parser->joiner);
    parser->intake = NULL;
}

struct parser *parser_new(const struct automaton *automaton, const struct run_options *run,
                          const struct sink *sink, struct reparse_error *error) {
    struct parser *const parser =
        calloc(1, sizeof *parser + run->jobs * sizeof(struct parse_worker *));
    if (!parser) {
        fail_memory(error);
        return NULL;
    }
    parser->automaton = automaton;
    parser->run = run;
    if (sink) {
        parser->own_sink = *sink;
        parser->sink = &parser->own_sink;
    }
    return parser;
}

void parser_free(struct parser *parser) {
    if (!parser)
        return;
    parser_abandon(parser);
    short_text_free(&parser->short_text);
    pool_free(parser->pool);
    for (unsigned i = 0; i < parser->run->jobs; i++)
        parse_worker_free(parser->workers[i]);
    free(parser);
}

bool parse_text(const struct automaton *automaton, struct source *source,
                const struct run_options *run, const struct bounds *bounds, const struct sink *sink,
                struct reparse_error *error) {
    struct parser *const parser = parser_new(automaton, run, sink, error);
    const bool parsed = parser && parser_run(parser, source, bounds, error);
    parser_free(parser);
    return parsed;
}
