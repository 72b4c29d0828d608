/* The parallel parser: from a source of text to a sink of pieces. */
#ifndef ENGINE_PARSER_H
#define ENGINE_PARSER_H

#include "engine/short_text.h"
#include "parse/join.h"
#include "text/intake.h"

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

/* Reads a text in memory that has no byte-order mark, and gives the sink nothing. It is BUILD_FULL
 * if the text is not one for short_text.h. Else `*read` lasts until the parser's next use. */
enum build_outcome parser_read_short(struct parser *parser, struct slice text,
                                     const struct short_text **read, struct reparse_error *error);

/* Drains the intake, and gives the sink all that is decided so far. The text is over once the
 * intake has ended, this has failed or the text is abandoned. Until then the parser takes no other.
 */
bool parser_push(struct parser *parser, struct intake *intake, struct reparse_error *error);
void parser_abandon(struct parser *parser);

/* As parser_run, with a parser of its own. */
bool parse_text(const struct automaton *automaton, struct source *source,
                const struct run_options *run, const struct bounds *bounds, const struct sink *sink,
                struct reparse_error *error);

#endif
