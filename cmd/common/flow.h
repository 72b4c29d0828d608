/* What most runs come to: pieces from a text or a stream, into a stream or an answer. */
#ifndef CMD_FLOW_H
#define CMD_FLOW_H

#include "files.h"
#include "report.h"

struct flow {
    const struct options *options;
    const struct run_options *run;
    const struct automaton *automaton;
    struct input input;
    struct stream *stream; /* the input, started; NULL if that is a text */
    struct source source;  /* while a text is being read */
    bool written;          /* an answer has had output */
};

/* Each reports what there is to report, and returns the exit status. */
enum status flow_to_stream(struct flow *flow, enum stream_kind kind, enum encoding encoding);
enum status flow_to_answer(struct flow *flow, const struct request *request,
                           struct reparse_error *error);

/* Reports an error that came of reading the flow's input. */
enum status report_flow(const struct flow *flow, const struct reparse_error *error);

/* The whole of rereach and reparse-run: operands AUTOMATON and TEXT, to a stream. */
enum status run_automaton(const struct options *options, const struct run_options *run,
                          enum stream_kind kind, enum encoding encoding);

#endif
