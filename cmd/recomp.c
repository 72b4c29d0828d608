#include <unistd.h>

#include "common/compile.h"
#include "common/files.h"
#include "format/automaton_file.h"

static const struct program program = {
    "recomp", RECOMP, "recomp [options] [PATTERN-FILE | -e PATTERN] > AUTOMATON",
    "Compiles a pattern into a parser automaton, for reparse-run and rereach."};

static enum status write_automaton(const struct options *options) {
    struct automaton *const automaton = compile_pattern(options);
    struct reparse_error error;
    struct stream stream;
    if (!automaton)
        return STATUS_ERROR;
    const struct kernels *const kernels = kernels_choose(&error);
    const bool written =
        kernels && (options->quiet || stream_begin(&stream, STDOUT_FILENO, STREAM_AUTOMATON,
                                                   automaton, kernels, &error));
    automaton_free(automaton);
    return written ? STATUS_YES : report(options, NULL, &error);
}

int main(int argc, char **argv) {
    struct options options;
    options_parse(&options, &program, argc, argv);
    const bool named = options.patterns.given.count;
    expect_operands(&options, 0, named || options.patterns.list_definitions ? 0 : 1, NULL);
    if (!named)
        options.patterns.file = operand(&options, 0);
    if (asks_about_pattern(&options))
        return finish(&options, describe_pattern(&options));
    expect_no_terminal(&options, "redirect it to a .pa file, or try --show");
    return finish(&options, write_automaton(&options));
}
