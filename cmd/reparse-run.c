#include <sys/stat.h>
#include <unistd.h>

#include "common/flow.h"
#include "common/watch.h"

static const struct program program = {
    "reparse-run", REPARSE_RUN, "reparse-run [options] AUTOMATON [TEXT] > FOREST",
    "Parses a text with an automaton from recomp, and writes its forest for reslpf."};

static enum encoding choose_encoding(const struct options *options, const struct run_options *run) {
    struct stat status;
    if (options->answer.compact)
        return ENCODING_ARCHIVE;
    return run_allows(run, PATH_EDGE_FRAMES) && !fstat(STDOUT_FILENO, &status) &&
                   S_ISFIFO(status.st_mode)
               ? ENCODING_QUICKEST
               : ENCODING_RUNS;
}

int main(int argc, char **argv) {
    struct options options;
    struct watch watch;
    options_parse(&options, &program, argc, argv);
    expect_operands(&options, 1, 2, "the automaton");
    expect_one_stdin(&options, 2);
    expect_no_terminal(&options, "pipe it to reslpf, or give -q");
    if (!watch_start(&watch, &options))
        return finish(&options, STATUS_ERROR);
    const enum status status =
        run_automaton(&options, &watch.run, STREAM_FOREST, choose_encoding(&options, &watch.run));
    watch_stop(&watch);
    return finish(&options, status);
}
