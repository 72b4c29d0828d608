/* What most runs come to: pieces from a text or a stream, into a stream or an answer. */
#ifndef CMD_FLOW_H
#define CMD_FLOW_H

#include "../texts/text.h"
#include "report.h"

/* It may serve one input after another, and must not move. */
struct flow {
    const struct options *options;
    const struct run_options *run;
    const struct automaton *automaton;
    struct input input;
    struct stream *stream; /* the input, started; NULL if that is a text */
    struct text text;
    struct reader reader;
    /* Made for the first input, and kept with their tables. */
    struct parser *parser;
    struct answer *answer;
};

/* The caller then sets the input, and closes it in the end. */
void flow_init(struct flow *flow, const struct options *options, const struct run_options *run,
               const struct automaton *automaton);
void flow_free(struct flow *flow);

/* Reports what there is to report, and returns the exit status. */
enum status flow_to_stream(struct flow *flow, enum stream_kind kind, enum encoding encoding);

/* The request must be the same each time. Afterwards the flow's answer has the findings, and its
 * text is still open. */
bool flow_to_answer(struct flow *flow, const struct request *request,
                    const struct answer_text *text, struct reparse_error *error);

/* Reports an error that came of reading the flow's input. */
enum status report_flow(const struct flow *flow, const struct reparse_error *error);

/* Operand `index`, a text, to a stream. */
enum status parse_to_stream(const struct options *options, const struct run_options *run,
                            const struct automaton *automaton, size_t index, enum stream_kind kind,
                            enum encoding encoding);

/* The whole of rereach and reparse-run: operands AUTOMATON and TEXT, to a stream. */
enum status run_automaton(const struct options *options, const struct run_options *run,
                          enum stream_kind kind, enum encoding encoding);

#endif
