/* Operands as open files. Each function here reports its own failure. */
#ifndef CMD_FILES_H
#define CMD_FILES_H

#include <sys/types.h>

#include "../options/options.h"

struct input {
    int fd;
    const char *name; /* for messages */
    off_t size;       /* of a regular file, and else -1 */
    bool loaded;      /* it has been read and closed already; see text_load */
};

/* "-" is standard input, which may not be a terminal if a `binary` stream is to be read. */
bool input_open(struct input *input, const struct options *options, const char *operand,
                bool binary);

/* For a file met in a folder, which may be named "-" and may not be a symbolic link. */
bool input_open_met(struct input *input, const struct options *options, const char *path);
void input_close(const struct input *input);

/* Exits if more than one of the operands from 0 to `count` is standard input. */
void expect_one_stdin(const struct options *options, size_t count);

/* Exits if standard output is a terminal, unless nothing will be written. */
void expect_no_terminal(const struct options *options, const char *advice);

/* Opens a stream of one of the wanted kinds and returns its automaton, or NULL. On success the
 * caller closes the input and frees the automaton. */
struct automaton *open_stream(struct input *input, struct stream *stream,
                              const struct options *options, const char *operand,
                              const char *wanted);

/* Reads an automaton file. */
struct automaton *load_automaton(const struct options *options, const char *operand);

/* Opens the operands from `first` on, all at once. NULL on failure; else close_all frees the array.
 */
int *open_all(const struct options *options, size_t first);
void close_all(int *fds, size_t count);

#endif
