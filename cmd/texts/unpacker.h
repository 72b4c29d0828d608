/* A decompressor that runs as a child process, from an input into a pipe. */
#ifndef CMD_TEXTS_UNPACKER_H
#define CMD_TEXTS_UNPACKER_H

#include <pthread.h>
#include <sys/types.h>

#include "text/window.h"

/* All zeros is none. */
struct unpacker {
    const char *program;
    pid_t child;          /* 0 once it has been waited for */
    int text, complaints; /* its standard output and standard error */

    /* If some of the input was read already, a thread gives the child that and then the rest. */
    bool feeding;
    pthread_t feeder;
    int input, feed;
    struct slice head;
    int read_error;
};

/* Runs `program -dc`. The head is what has been read from the input, and is borrowed. The unpacker
 * must not move afterwards, and the caller stops it either way. */
bool unpacker_start(struct unpacker *unpacker, const char *program, int input, struct slice head,
                    struct reparse_error *error);

/* Once its output has ended, tells whether that was the entire text. */
bool unpacker_finish(struct unpacker *unpacker, struct reparse_error *error);

/* The same for a text that has not been read to its end, since damage may show only there. A pipe
 * may never end, and so gets the benefit of the doubt after a while. */
bool unpacker_check_rest(struct unpacker *unpacker, struct reparse_error *error);

void unpacker_stop(struct unpacker *unpacker);

#endif
