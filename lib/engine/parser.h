/* The parallel parser: from a source of text to a sink of pieces. */
#ifndef ENGINE_PARSER_H
#define ENGINE_PARSER_H

#include "parse/join.h"

/* A parser keeps its tables, buffers and threads from one text to the next. One thread uses it at a
 * time. With no sink it is the recognizer. It copies the sink, and borrows all else. */
struct parser *parser_new(const struct automaton *automaton, const struct run_options *run,
                          const struct sink *sink, struct reparse_error *error);
void parser_free(struct parser *parser);

/* With `bounds`, the text is a part and there is no last piece. A rejection is the error
 * REPARSE_REJECTED. The sink has then had all the text before it, with the trees that could have
 * gone on. After any failure the parser can still take another text. */
bool parser_run(struct parser *parser, struct source *source, const struct bounds *bounds,
                struct reparse_error *error);

/* The same, with a parser of its own. */
bool parse_text(const struct automaton *automaton, struct source *source,
                const struct run_options *run, const struct bounds *bounds, const struct sink *sink,
                struct reparse_error *error);

#endif
