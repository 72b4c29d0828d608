#include "flow.h"

#include <unistd.h>

#include "findings.h"
#include "parse/parser.h"

static bool pour_text(const struct flow *flow, struct source *source, const struct sink *sink,
                      struct reparse_error *error) {
    const struct origin origin = {flow->input.fd, .encoding = flow->options->files.encoding,
                                  .wants_advice = true};
    bool poured = source_open(source, &origin, flow->automaton, error);
    if (poured && source->warning)
        warn(flow->options, flow->input.name, "%s", source->warning);
    poured = poured && parse_text(flow->automaton, source, flow->run, NULL, sink, error);
    source_free(source);
    return poured;
}

/* With no sink, it only checks. */
static bool pour(struct flow *flow, const struct sink *sink, struct reparse_error *error) {
    if (!flow->stream)
        return pour_text(flow, &flow->source, sink, error);
    const struct sink nothing = sink_of_nothing();
    struct reader reader = {flow->automaton, flow->run, .sink = sink ? sink : &nothing};
    const bool poured = reader_run(&reader, flow->stream, error);
    reader_free(&reader);
    return poured;
}

/* The place of a rejection that a stream records is in the text, not in the stream. */
enum status report_flow(const struct flow *flow, const struct reparse_error *error) {
    struct reparse_error placeless = *error;
    if (!flow->stream || error->code != REPARSE_REJECTED)
        return report(flow->options, flow->input.name, error);
    placeless.line = 0;
    return report(flow->options, flow->input.name, &placeless);
}

enum status flow_to_stream(struct flow *flow, enum stream_kind kind, enum encoding encoding) {
    struct reparse_error error;
    struct writer writer = {0};
    bool flowed;
    if (flow->options->quiet) {
        flowed = pour(flow, NULL, &error);
    } else if ((flowed = writer_open(&writer, STDOUT_FILENO, kind, encoding, flow->automaton,
                                     flow->run, &error))) {
        const struct sink sink = writer_sink(&writer);
        flowed = writer_conclude(&writer, pour(flow, &sink, &error), &error);
    }
    writer_free(&writer);
    return flowed ? STATUS_YES : report_flow(flow, &error);
}

enum status flow_to_answer(struct flow *flow, const struct request *request,
                           struct reparse_error *error) {
    struct answer *const answer = answer_new(flow->automaton, request, flow->run,
                                             destination_for(flow->options, &flow->written), error);
    if (!answer)
        return report(flow->options, NULL, error);
    const struct sink sink = answer_sink(answer);
    const bool answered = pour(flow, &sink, error) || error->code == REPARSE_STOPPED;
    const struct findings findings = answer_findings(answer);
    answer_free(answer);
    return answered ? report_findings(flow->options, flow->input.name, &findings)
                    : report_flow(flow, error);
}

enum status run_automaton(const struct options *options, const struct run_options *run,
                          enum stream_kind kind, enum encoding encoding) {
    struct automaton *const automaton = load_automaton(options, operand(options, 0));
    struct flow flow = {options, run, .automaton = automaton};
    enum status status = STATUS_ERROR;
    if (automaton && input_open(&flow.input, options, operand(options, 1), false)) {
        status = flow_to_stream(&flow, kind, encoding);
        input_close(&flow.input);
    }
    automaton_free(automaton);
    return status;
}
