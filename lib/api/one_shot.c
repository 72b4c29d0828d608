/* The functions that parse one text, each with a parser of its own. */
#include "reparse.h"

enum reparse_code reparse_parse(const struct reparse_pattern *pattern, const void *text,
                                size_t length, const char *query, unsigned threads,
                                reparse_visitor *visitor, void *context,
                                struct reparse_error *error) {
    struct reparse_error unwanted, *const report = error ? error : &unwanted;
    struct reparse_parser *const parser = reparse_parser_new(pattern, query, threads, report);
    const enum reparse_code code =
        parser ? reparse_parser_run(parser, text, length, visitor, context, error) : report->code;
    reparse_parser_free(parser);
    return code;
}

enum reparse_code reparse_parse_fd(const struct reparse_pattern *pattern, int fd, const char *query,
                                   unsigned threads, reparse_visitor *visitor, void *context,
                                   struct reparse_error *error) {
    struct reparse_error unwanted, *const report = error ? error : &unwanted;
    struct reparse_parser *const parser = reparse_parser_new(pattern, query, threads, report);
    const enum reparse_code code =
        parser ? reparse_parser_run_fd(parser, fd, visitor, context, error) : report->code;
    reparse_parser_free(parser);
    return code;
}
