/* The inside of the public parser. */
#ifndef API_PARSER_H
#define API_PARSER_H

#include "answer/answer.h"
#include "api/match.h"
#include "api/pattern.h"
#include "engine/parser.h"

struct reparse_parser {
    const struct automaton *automaton;
    struct run_options run;
    struct walk walk;
    struct answer *answer;
    struct parser *engine;     /* gives its pieces to the answer */
    struct parser *recognizer; /* NULL until a long text comes without a visitor */
    bool direct;               /* see answer/direct.h */
    bool busy;                 /* a call is under way */
    bool pushing;              /* a text has been begun and not ended */
    struct intake intake;
    struct reparse_error push_error; /* the failure of that text, if it has failed */
    struct reparse_error unwanted;   /* in place of the caller's */
    char query[];
};

/* Begins a call, and returns the error to fill in. If the call may not go on, that has a code. Else
 * the caller clears `busy` when it is done. */
static inline struct reparse_error *call_begin(struct reparse_parser *parser, bool pushes,
                                               reparse_visitor *function, void *context,
                                               struct reparse_error *error) {
    error = error ? error : &parser->unwanted;
    /* Clearing the strings whole would take as long as parsing a short text. */
    memset(error, 0, offsetof(struct reparse_error, source));
    *error->source = *error->message = *error->excerpt = '\0';
    error->caret = 0;
    if (parser->pushing && !pushes)
        error_set(error, REPARSE_BAD_REQUEST, "a pushed text is open; call reparse_parser_end");
    parser->busy = !error->code;
    parser->walk.visitor = function;
    parser->walk.context = context;
    return error;
}

/* The outcome of a call from the parser's own visitor, which must disturb nothing. */
enum reparse_code call_refuse(struct reparse_error *error);

#endif
