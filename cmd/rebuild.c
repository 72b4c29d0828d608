#include <unistd.h>

#include "common/explain.h"
#include "common/flow.h"
#include "common/watch.h"
#include "format/automaton_file.h"

static const struct program program = {
    "rebuild", REBUILD,
    "rebuild [options] [AUTOMATON] [EDGES] > FOREST\n"
    "rebuild --shard I/N [--range START-END] PLAN TEXT > FOREST",
    "Builds the forest from the edges that rereach found, for reslpf."};

/* Reads the edges from an operand, and checks them against the automaton if one is given. */
static enum status build_edges(const struct options *options, const struct run_options *run,
                               size_t index, const struct automaton *given) {
    struct stream stream;
    struct input input;
    struct flow flow;
    struct reparse_error error;
    const char *const wanted = given                         ? "E"
                               : options->operand_count == 2 ? "A"
                               : options->operand_count      ? "EA"
                                                             : "E";
    struct automaton *const automaton =
        open_stream(&input, &stream, options, operand(options, index), wanted);
    enum status status;
    if (!automaton)
        return STATUS_ERROR;
    flow_init(&flow, options, run, automaton);
    flow.input = input;
    flow.stream = &stream;
    if (stream.kind == STREAM_AUTOMATON)
        status = build_edges(options, run, 1, automaton);
    else if (given && !check_same_automaton(given, automaton, &error))
        status = report(options, flow.input.name, &error);
    else
        status = flow_to_stream(&flow, STREAM_FOREST, ENCODING_RUNS);
    flow_free(&flow);
    input_close(&input);
    automaton_free(automaton);
    return status;
}

static enum status build_shard(const struct options *options, const struct run_options *run) {
    struct input plan, text;
    struct stream stream;
    struct shard shard = options->shards.shard;
    struct reparse_error error;
    struct automaton *const automaton =
        open_stream(&plan, &stream, options, operand(options, 0), "P");
    enum status status = STATUS_ERROR;
    if (!automaton)
        return status;
    if (options->run.explain) {
        status = explain_stream(options, run, automaton, true, ENCODING_RUNS);
    } else if (input_open(&text, options, operand(options, 1), false)) {
        bool plan_sound;
        shard.fd = text.fd;
        status = shard_build(automaton, &stream, &shard, run, options->quiet ? -1 : STDOUT_FILENO,
                             &plan_sound, &error)
                     ? STATUS_YES
                     : report(options, plan_sound ? text.name : plan.name, &error);
        input_close(&text);
    }
    input_close(&plan);
    automaton_free(automaton);
    return status;
}

int main(int argc, char **argv) {
    struct options options;
    struct watch watch;
    options_parse(&options, &program, argc, argv);
    expect_operands(&options, options.shards.shard.count ? 1 : 0, 2, "the plan");
    expect_one_stdin(&options, options.shards.shard.count ? 2 : options.operand_count);
    expect_no_terminal(&options, "pipe it to reslpf, or give -q");
    if (!watch_start(&watch, &options))
        return finish(&options, STATUS_ERROR);
    const enum status status = options.shards.shard.count
                                   ? build_shard(&options, &watch.run)
                                   : build_edges(&options, &watch.run, 0, NULL);
    watch_stop(&watch);
    return finish(&options, status);
}
