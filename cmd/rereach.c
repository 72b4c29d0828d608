#include <errno.h>
#include <unistd.h>

#include "base/io.h"
#include "common/flow.h"
#include "common/watch.h"
#include "text/packing.h"
#include "text/sniff.h"

static const struct program program = {
    "rereach", REREACH,
    "rereach [options] AUTOMATON [TEXT] > EDGES\n"
    "rereach --shard I/N [--range START-END] AUTOMATON TEXT > SUMMARY\n"
    "rereach --join AUTOMATON SUMMARY... > PLAN",
    "Splits a text into chunks and finds the edges between them, for rebuild."};

static void warn_of_misreading(const struct options *options, const struct automaton *automaton,
                               const char *name, struct slice head) {
    if (sniff_mark(head.at, head.count))
        return;
    const char *const wide = sniff_unmarked(head.at, head.count);
    const char *const advice = automaton->crlf ? sniff_line_ends(head.at, head.count) : NULL;
    if (wide)
        warn(options, name, "the text looks like %s; convert it to UTF-8 with iconv", wide);
    else if (advice)
        warn(options, name, "%s", advice);
}

/* Refuses a file whose bytes or size are not its text's, and warns if the text looks misread. */
static bool check_shard(const struct options *options, const struct automaton *automaton,
                        const struct input *input, struct reparse_error *error) {
    uint8_t head[SNIFF_BYTES];
    const ssize_t got = input->size < 0 ? 0 : io_read_at(input->fd, head, sizeof head, 0);
    if (got <= 0)
        return !got || fail_system(error, errno, "read the shard");
    if (got > input->size)
        return fail(error, REPARSE_BAD_INPUT,
                    "the file holds more than its size says, as those of /proc do; give a copy");
    const struct packing *const packing =
        automaton->settings.exact ? NULL : packing_of(head, (size_t)got);
    if (packing && packing->program)
        return fail(
            error, REPARSE_BAD_INPUT,
            "the file is compressed with %s, and a shard cannot be; decompress it first, or "
            "give it to reparse-run",
            packing->program);
    if (options->shards.shard.index == 1 && !automaton->settings.bytes)
        warn_of_misreading(options, automaton, input->name, (struct slice){head, (size_t)got});
    return true;
}

static enum status summarize(const struct options *options, const struct run_options *run,
                             const struct automaton *automaton) {
    struct shard shard = options->shards.shard;
    struct reparse_error error;
    struct input input;
    if (!input_open(&input, options, operand(options, 1), false))
        return STATUS_ERROR;
    shard.fd = input.fd;
    const bool summed = check_shard(options, automaton, &input, &error) &&
                        shard_summarize(automaton, &shard, run, STDOUT_FILENO, &error);
    input_close(&input);
    return summed ? STATUS_YES : report(options, input.name, &error);
}

static enum status join(const struct options *options, const struct run_options *run,
                        const struct automaton *automaton) {
    const size_t count = options->operand_count - 1;
    int *const summaries = open_all(options, 1);
    struct reparse_error error;
    size_t culprit;
    if (!summaries)
        return STATUS_ERROR;
    const bool joined =
        shard_join(automaton, summaries, count, run, STDOUT_FILENO, &culprit, &error);
    close_all(summaries, count);
    if (joined)
        return STATUS_YES;
    return report(options,
                  culprit < count ? operand(options, culprit + 1)
                  : error.line    ? "text"
                                  : NULL,
                  &error);
}

static enum status run_on_shards(const struct options *options, const struct run_options *run) {
    struct automaton *const automaton = load_automaton(options, operand(options, 0));
    if (!automaton)
        return STATUS_ERROR;
    const enum status status = (options->shards.join ? join : summarize)(options, run, automaton);
    automaton_free(automaton);
    return status;
}

int main(int argc, char **argv) {
    struct options options;
    struct watch watch;
    options_parse(&options, &program, argc, argv);
    expect_operands(&options, 1, options.shards.join ? SIZE_MAX : 2, "the automaton");
    expect_operands(&options, options.shards.join ? 2 : 1, SIZE_MAX, "the list of summaries");
    expect_one_stdin(&options, MAX(options.operand_count, 2));
    expect_no_terminal(&options, "pipe it to rebuild, or give -q");
    if (!watch_start(&watch, &options))
        return finish(&options, STATUS_ERROR);
    const enum status status =
        (options.shards.join || options.shards.shard.count) && !options.run.explain
            ? run_on_shards(&options, &watch.run)
            : run_automaton(&options, &watch.run, STREAM_EDGES, ENCODING_EDGES);
    watch_stop(&watch);
    return finish(&options, status);
}
