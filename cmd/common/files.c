#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "format/automaton_file.h"
#include "process.h"
#include "report.h"

/* Takes the result of open, with its errno. */
static bool admit(struct input *input, const struct options *options, bool binary) {
    struct reparse_error error;
    struct stat status;
    if (input->fd < 0 || fstat(input->fd, &status)) {
        fail_system(&error, errno, "open the file");
    } else if (binary && isatty(input->fd)) {
        error_set(&error, REPARSE_BAD_INPUT,
                  "this is a terminal; name a file or pipe one in, or try --help");
    } else if (!options->quiet && is_the_output(&status)) {
        error_set(&error, REPARSE_BAD_INPUT, "the input file is also the output");
    } else {
        input->size = S_ISREG(status.st_mode) ? status.st_size : -1;
        return true;
    }
    report(options, input->name, &error);
    input_close(input);
    return false;
}

bool input_open(struct input *input, const struct options *options, const char *operand,
                bool binary) {
    const char *const label = options->files.label ? options->files.label : "(standard input)";
    *input = strcmp(operand, "-")
                 ? (struct input){open(operand, O_RDONLY | O_CLOEXEC), .name = operand}
                 : (struct input){STDIN_FILENO, .name = label};
    return admit(input, options, binary);
}

bool input_open_met(struct input *input, const struct options *options, const char *path) {
    *input = (struct input){open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW), .name = path};
    return admit(input, options, false);
}

void input_close(const struct input *input) {
    if (input->fd > STDIN_FILENO)
        (void)close(input->fd);
}

void expect_one_stdin(const struct options *options, size_t count) {
    size_t readers = 0;
    for (size_t i = 0; i < count; i++)
        readers += !strcmp(operand(options, i), "-");
    if (readers > 1)
        usage_error(options, "two inputs cannot both be standard input; name a file for one");
}

void expect_no_terminal(const struct options *options, const char *advice) {
    if (!options->quiet && !options->run.explain && isatty(STDOUT_FILENO))
        usage_error(options, "will not write binary data to a terminal; %s", advice);
}

struct automaton *open_stream(struct input *input, struct stream *stream,
                              const struct options *options, const char *operand,
                              const char *wanted) {
    struct reparse_error error;
    if (!input_open(input, options, operand, true))
        return NULL;
    const struct kernels *const kernels = kernels_choose(&error);
    struct automaton *const automaton =
        kernels ? stream_start(stream, input->fd, wanted, kernels, &error) : NULL;
    if (!automaton) {
        report(options, input->name, &error);
        input_close(input);
    }
    return automaton;
}

struct automaton *load_automaton(const struct options *options, const char *operand) {
    struct input input;
    struct stream stream;
    struct automaton *const automaton = open_stream(&input, &stream, options, operand, "A");
    if (automaton)
        input_close(&input);
    return automaton;
}

int *open_all(const struct options *options, size_t first) {
    struct rlimit limit;
    if (!getrlimit(RLIMIT_NOFILE, &limit)) {
        limit.rlim_cur = limit.rlim_max;
        (void)setrlimit(RLIMIT_NOFILE, &limit);
    }
    int *const fds = calloc(options->operand_count, sizeof *fds);
    if (!fds)
        warn(options, NULL, "out of memory");
    for (size_t i = first; fds && i < options->operand_count; i++) {
        struct input input;
        if (!input_open(&input, options, options->operands[i], true)) {
            close_all(fds, i - first);
            return NULL;
        }
        fds[i - first] = input.fd;
    }
    return fds;
}

void close_all(int *fds, size_t count) {
    for (size_t i = 0; i < count; i++)
        input_close(&(struct input){.fd = fds[i]});
    free(fds);
}
