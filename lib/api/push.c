/* Texts that come in pieces. A failure lasts until the text's end, so that a caller who misses it
 * does not have the rest read as a text of its own. */
#include "api/parser.h"

static bool begin(struct reparse_parser *parser, struct reparse_error *error) {
    parser->pushing = true;
    parser->push_error.code = REPARSE_OK;
    intake_start(&parser->intake, parser->automaton);
    return answer_restart(parser->answer, &(struct answer_text){0}, error);
}

static enum reparse_code push(struct reparse_parser *parser, struct slice piece, bool ends,
                              reparse_visitor *function, void *context,
                              struct reparse_error *error) {
    if (parser->busy)
        return call_refuse(error);
    error = call_begin(parser, true, function, context, error);
    if ((parser->pushing || begin(parser, &parser->push_error)) && !parser->push_error.code) {
        intake_give(&parser->intake, piece, ends);
        (void)parser_push(parser->engine, &parser->intake, &parser->push_error);
    }
    if (parser->push_error.code)
        *error = parser->push_error;
    parser->pushing = !ends;
    parser->busy = false;
    return error->code;
}

enum reparse_code reparse_parser_push(struct reparse_parser *parser, const void *piece,
                                      size_t length, reparse_visitor *function, void *context,
                                      struct reparse_error *error) {
    return push(parser, (struct slice){length ? piece : "", length}, false, function, context,
                error);
}

enum reparse_code reparse_parser_end(struct reparse_parser *parser, reparse_visitor *function,
                                     void *context, struct reparse_error *error) {
    return push(parser, (struct slice){(const uint8_t *)"", 0}, true, function, context, error);
}
