/* The parallel parser: from a source of text to a sink of pieces. */
#ifndef PARSE_PARSER_H
#define PARSE_PARSER_H

#include "parse/sink.h"
#include "text/place.h"
#include "text/source.h"

/* What is known around a part of a text. */
struct bounds {
    struct set in;
    struct set out; /* empty if the part is known to be rejected */
    struct distance distance;
};

/* With no sink this is the recognizer. With `bounds`, the text is a part and there is no last
 * piece. A rejection is the error REPARSE_REJECTED. The sink has then had all the text before it,
 * with the trees that could have gone on. */
bool parse_text(const struct automaton *automaton, struct source *source,
                const struct run_options *run, const struct bounds *bounds, const struct sink *sink,
                struct reparse_error *error);

#endif
