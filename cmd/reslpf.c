#include <unistd.h>

#include "common/explain.h"
#include "common/findings.h"
#include "common/flow.h"
#include "common/watch.h"

static const struct program program = {
    "reslpf", RESLPF,
    "reslpf [options] [FOREST]\n"
    "reslpf --partial [options] [FOREST] > PART\n"
    "reslpf --merge [options] PART...",
    "Answers questions from a forest that reparse-run or rebuild made."};

static enum status answer_forest(struct flow *flow) {
    const struct answer_text text = {destination_for(flow->options, NULL),
                                     .name = flow->input.name};
    struct reparse_error error;
    if (!flow_to_answer(flow, &flow->options->request, &text, &error))
        return report_flow(flow, &error);
    const struct findings findings = answer_findings(flow->answer);
    return report_findings(flow->options, flow->input.name, &findings);
}

static enum status read_forest(const struct options *options, const struct run_options *run) {
    struct stream stream;
    struct input input;
    struct flow flow;
    struct reparse_error error;
    struct automaton *const automaton = open_stream(&input, &stream, options, operand(options, 0),
                                                    options->shards.merge ? "R" : "F");
    enum status status;
    if (!automaton)
        return STATUS_ERROR;
    flow_init(&flow, options, run, automaton);
    flow.input = input;
    flow.stream = &stream;
    if (options->answer.compact)
        status = flow_to_stream(&flow, STREAM_FOREST, ENCODING_ARCHIVE);
    else if (options->run.explain)
        status = explain_answer(options, run, automaton, false);
    else if (!options->shards.partial)
        status = answer_forest(&flow);
    else if (shard_answer(automaton, &stream, &options->request, run, STDOUT_FILENO, &error))
        status = STATUS_YES;
    else
        status = report_flow(&flow, &error);
    flow_free(&flow);
    input_close(&input);
    automaton_free(automaton);
    return status;
}

static enum status merge(const struct options *options, const struct run_options *run) {
    const size_t count = options->operand_count;
    int *const parts = open_all(options, 0);
    struct findings findings;
    struct reparse_error error;
    size_t culprit;
    if (!parts)
        return STATUS_ERROR;
    const bool merged = shard_merge(parts, count, &options->request, run,
                                    destination_for(options, NULL), &findings, &culprit, &error);
    close_all(parts, count);
    if (merged)
        return report_findings(options, NULL, &findings);
    return report(options,
                  culprit < count && error.code != REPARSE_REJECTED ? operand(options, culprit)
                                                                    : NULL,
                  &error);
}

int main(int argc, char **argv) {
    struct options options;
    struct watch watch;
    options_parse(&options, &program, argc, argv);
    expect_operands(&options, options.shards.merge, options.shards.merge ? SIZE_MAX : 1,
                    "the list of parts");
    expect_one_stdin(&options, options.operand_count);
    if (options.answer.compact || options.shards.partial)
        expect_no_terminal(&options, "redirect it to a file");
    if (!watch_start(&watch, &options))
        return finish(&options, STATUS_ERROR);
    const enum status status =
        (options.shards.merge && !options.run.explain ? merge : read_forest)(&options, &watch.run);
    watch_stop(&watch);
    return finish(&options, status);
}
