#include "flow.h"

#include <unistd.h>

#include "engine/parser.h"
#include "explain.h"

void flow_init(struct flow *flow, const struct options *options, const struct run_options *run,
               const struct automaton *automaton) {
    *flow = (struct flow){options, run, automaton,
                          .text = {options, automaton, .kernels = run->kernels},
                          .reader = {automaton, .run = run}};
}

void flow_free(struct flow *flow) {
    parser_free(flow->parser);
    answer_free(flow->answer);
    reader_free(&flow->reader);
    text_close(&flow->text);
    text_free(&flow->text);
}

static const struct text_form *form_of(const struct flow *flow) {
    return flow->stream ? &flow->reader.form : &flow->text.source.form;
}

static bool open_input(struct flow *flow, struct reparse_error *error) {
    return flow->stream || text_open(&flow->text, &flow->input, error);
}

static bool run_parser(struct flow *flow, const struct sink *sink, struct reparse_error *error) {
    if (flow->answer && answer_reads_source(flow->answer))
        return answer_read_source(flow->answer, &flow->text.source, error);
    return (flow->parser || (flow->parser = parser_new(flow->automaton, flow->run, sink, error))) &&
           parser_run(flow->parser, &flow->text.source, NULL, error);
}

/* Damaged compressed data may come out as wrong text long before its checksum tells. */
static bool parse_section(struct flow *flow, const struct sink *sink, struct reparse_error *error) {
    if (run_parser(flow, sink, error))
        return true;
    if (error->code == REPARSE_REJECTED)
        (void)unpacker_check_rest(&flow->text.unpacker, error);
    return false;
}

/* With no sink, it only checks. */
static bool read_section(struct flow *flow, const struct sink *sink, struct reparse_error *error) {
    if (!flow->stream)
        return parse_section(flow, sink, error);
    const struct sink nothing = sink_of_nothing();
    flow->reader.sink = sink ? sink : &nothing;
    const bool read = reader_run(&flow->reader, flow->stream, error);
    flow->reader.sink = NULL;
    return read;
}

/* All sections of the input, of which there is one unless it has fallen idle. */
static bool read_input(struct flow *flow, const struct sink *sink, struct reparse_error *error) {
    while (read_section(flow, sink, error)) {
        if (flow->stream ? !flow->reader.form.resumes : !source_resume(&flow->text.source))
            return true;
        if (flow->answer && !answer_resume(flow->answer, error))
            break;
    }
    return false;
}

/* The place of a rejection that a stream records is in the text, not in the stream. */
enum status report_flow(const struct flow *flow, const struct reparse_error *error) {
    struct reparse_error placeless = *error;
    if (!flow->stream || error->code != REPARSE_REJECTED)
        return report(flow->options, flow->input.name, error);
    placeless.line = 0;
    return report(flow->options, flow->input.name, &placeless);
}

/* Sections, and the form of a converted text, need version 2. */
static unsigned least_version(const struct flow *flow) {
    if (flow->stream)
        return flow->stream->version;
    return flow->options->files.idle || form_of(flow)->encoding[0] ? 2 : 1;
}

/* The version depends on the text's first bytes, so the header waits for them. It is written even
 * if they cannot be read, so that the next filter finds a stream that is cut short. */
static bool write_stream(struct flow *flow, enum stream_kind kind, enum encoding encoding,
                         struct reparse_error *error) {
    struct writer writer;
    const bool opened = open_input(flow, error);
    bool written = writer_open_form(&writer, STDOUT_FILENO, kind, encoding, flow->automaton,
                                    flow->run, form_of(flow), least_version(flow), error) &&
                   opened;
    if (written) {
        const struct sink sink = writer_sink(&writer);
        written = writer_conclude(&writer, read_input(flow, &sink, error), error);
    }
    writer_free(&writer);
    return written;
}

enum status flow_to_stream(struct flow *flow, enum stream_kind kind, enum encoding encoding) {
    struct reparse_error error;
    if (flow->options->run.explain)
        return explain_stream(flow->options, flow->run, flow->automaton, false, encoding);
    const bool flowed = flow->options->quiet
                            ? open_input(flow, &error) && read_input(flow, NULL, &error)
                            : write_stream(flow, kind, encoding, &error);
    return flowed ? STATUS_YES : report_flow(flow, &error);
}

bool flow_to_answer(struct flow *flow, const struct request *request,
                    const struct answer_text *text, struct reparse_error *error) {
    if ((!flow->answer && !(flow->answer = answer_new(flow->automaton, request, flow->run,
                                                      text->destination, error))) ||
        !answer_restart(flow->answer, text, error) || !open_input(flow, error))
        return false;
    answer_set_form(flow->answer, form_of(flow));
    const struct sink sink = answer_sink(flow->answer);
    return read_input(flow, &sink, error) || error->code == REPARSE_STOPPED;
}

enum status parse_to_stream(const struct options *options, const struct run_options *run,
                            const struct automaton *automaton, size_t index, enum stream_kind kind,
                            enum encoding encoding) {
    struct flow flow;
    if (options->run.explain)
        return explain_stream(options, run, automaton, true, encoding);
    flow_init(&flow, options, run, automaton);
    if (!input_open(&flow.input, options, operand(options, index), false))
        return STATUS_ERROR;
    const enum status status = flow_to_stream(&flow, kind, encoding);
    flow_free(&flow);
    input_close(&flow.input);
    return status;
}

enum status run_automaton(const struct options *options, const struct run_options *run,
                          enum stream_kind kind, enum encoding encoding) {
    struct automaton *const automaton = load_automaton(options, operand(options, 0));
    const enum status status =
        automaton ? parse_to_stream(options, run, automaton, 1, kind, encoding) : STATUS_ERROR;
    automaton_free(automaton);
    return status;
}
