/* The reusable parser, and the texts that it takes whole. */
#include "api/parser.h"

#include "answer/direct.h"
#include "text/sniff.h"

static bool prepare(struct reparse_parser *parser, const struct reparse_pattern *pattern,
                    const char *query, struct reparse_error *error) {
    const struct request request = {ASK_COUNT,
                                    query,
                                    .pick = pattern->pick,
                                    .all = pattern->all,
                                    .visit = walk_visit,
                                    .visitor_self = &parser->walk};
    const struct syntax *const syntax = &pattern->automaton->syntax;
    parser->automaton = pattern->automaton;
    parser->walk = (struct walk){syntax->nodes.at, syntax, .group_names = pattern->group_names};
    if (!run_options_read_environment(&parser->run, error) ||
        !(parser->answer = answer_new(parser->automaton, &request, &parser->run,
                                      (struct destination){0}, error)))
        return false;
    const struct sink sink = answer_sink(parser->answer);
    parser->direct = answer_is_direct(parser->answer);
    return (parser->engine = parser_new(parser->automaton, &parser->run, &sink, error));
}

struct reparse_parser *reparse_parser_new(const struct reparse_pattern *pattern, const char *query,
                                          unsigned threads, struct reparse_error *error) {
    struct reparse_error unwanted;
    error = error ? error : &unwanted;
    *error = (struct reparse_error){.code = REPARSE_OK};
    const size_t query_size = query ? strlen(query) + 1 : 0;
    struct reparse_parser *const parser = calloc(1, sizeof *parser + query_size);
    if (!parser) {
        fail_memory(error);
        return NULL;
    }
    parser->run.jobs = threads ? MIN(threads, JOBS_LIMIT) : cpu_count();
    parser->run.chunk = CHUNK_DEFAULT;
    if (prepare(parser, pattern, query ? memcpy(parser->query, query, query_size) : NULL, error))
        return parser;
    reparse_parser_free(parser);
    return NULL;
}

void reparse_parser_free(struct reparse_parser *parser) {
    if (!parser)
        return;
    parser_free(parser->engine);
    parser_free(parser->recognizer);
    answer_free(parser->answer);
    source_free(&parser->intake.source);
    free(parser);
}

enum reparse_code call_refuse(struct reparse_error *error) {
    if (error)
        error_set(error, REPARSE_BAD_REQUEST, "a visitor cannot use the parser that calls it");
    return REPARSE_BAD_REQUEST;
}

static struct parser *engine_for_text(struct reparse_parser *parser, struct reparse_error *error) {
    if (parser->walk.visitor)
        return answer_restart(parser->answer, &(struct answer_text){0}, error) ? parser->engine
                                                                               : NULL;
    if (!parser->recognizer)
        parser->recognizer = parser_new(parser->automaton, &parser->run, NULL, error);
    return parser->recognizer;
}

static void run_origin(struct reparse_parser *parser, const struct origin *origin,
                       struct reparse_error *error) {
    struct parser *const engine = engine_for_text(parser, error);
    struct source source;
    if (!engine)
        return;
    if (source_open(&source, origin, parser->automaton, error))
        (void)parser_run(engine, &source, NULL, error);
    source_free(&source);
}

static bool has_mark(const struct reparse_parser *parser, struct slice text) {
    return text.count && (!text.at[0] || text.at[0] >= 0xEF) &&
           !parser->automaton->settings.exact && sniff_mark(text.at, text.count);
}

/* False if the text has to go the general way. The words of a rejection take far longer than
 * finding it, so they are left out if nobody will read them. */
static bool run_directly(struct reparse_parser *parser, struct slice text,
                         struct reparse_error *error) {
    const struct short_text *read = NULL;
    if ((!parser->direct && parser->walk.visitor) || has_mark(parser, text))
        return false;
    const enum build_outcome outcome = parser_read_short(parser->engine, text, &read, error);
    if (outcome != BUILT)
        return outcome == BUILD_FAILED;
    if (parser->walk.visitor) {
        const struct mark_list marks = short_text_marks(read);
        if (!answer_visit_directly(parser->answer,
                                   (struct slice){read->chunk->text, read->ending.length}, &marks,
                                   error))
            return true;
    }
    if (!read->ending.accepted && error == &parser->unwanted)
        error->code = REPARSE_REJECTED;
    else if (!read->ending.accepted)
        short_text_reject(read, error);
    return true;
}

enum reparse_code reparse_parser_run(struct reparse_parser *parser, const void *text, size_t length,
                                     reparse_visitor *function, void *context,
                                     struct reparse_error *error) {
    const struct slice bytes = {length ? text : "", length};
    if (parser->busy)
        return call_refuse(error);
    error = call_begin(parser, false, function, context, error);
    if (parser->busy && !run_directly(parser, bytes, error))
        run_origin(parser, &(struct origin){-1, bytes.at, .size = length}, error);
    parser->busy = false;
    return error->code;
}

enum reparse_code reparse_parser_run_fd(struct reparse_parser *parser, int fd,
                                        reparse_visitor *function, void *context,
                                        struct reparse_error *error) {
    if (parser->busy)
        return call_refuse(error);
    error = call_begin(parser, false, function, context, error);
    if (parser->busy)
        run_origin(parser, &(struct origin){.fd = fd}, error);
    parser->busy = false;
    return error->code;
}
