/* What the library asks of the system, where a shell cannot set the scene.
 *
 *   system quota MEMBERSHIP MOUNT   prints the CPU quota that these files give
 *   system timeout TEXT             parses from a socket that falls silent after the text
 *   system library-pipe             parses from a full pipe, and prints how much that has grown
 *   system pipe-size                prints the size of the pipe on its standard input */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/io.h"
#include "pool/quota.h"
#include "reparse.h"

static int count_match(const struct reparse_match *match, void *count) {
    (void)match;
    ++*(int *)count;
    return 0;
}

static void parse_lines(int fd) {
    struct reparse_pattern *const pattern = reparse_compile("a", 1, REPARSE_LINES, NULL, NULL);
    struct reparse_error error;
    int count = 0;
    const enum reparse_code code =
        reparse_parse_fd(pattern, fd, NULL, 2, count_match, &count, &error);
    printf("%d matches, %s\n", count,
           !code                                                    ? "done"
           : code == REPARSE_SYSTEM && error.system_error == EAGAIN ? "timed out"
                                                                    : error.message);
    reparse_free(pattern);
}

static bool parse_silent_socket(const char *text) {
    const struct timeval timeout = {.tv_usec = 100000};
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) || !io_write(ends[1], text, strlen(text)) ||
        setsockopt(ends[0], SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout))
        return false;
    parse_lines(ends[0]);
    return true;
}

static bool parse_full_pipe(void) {
    int ends[2];
    if (pipe2(ends, O_NONBLOCK))
        return false;
    const int before = fcntl(ends[0], F_GETPIPE_SZ);
    while (write(ends[1], "a\na\na\na\n", 8) > 0)
        continue;
    (void)close(ends[1]);
    parse_lines(ends[0]);
    return printf("grown by %d\n", fcntl(ends[0], F_GETPIPE_SZ) - before) > 0;
}

int main(int argc, char **argv) {
    if (argc == 4 && !strcmp(argv[1], "quota"))
        return printf("%d\n", (int)cpu_quota(argv[2], argv[3])) < 0;
    if (argc == 3 && !strcmp(argv[1], "timeout"))
        return !parse_silent_socket(argv[2]);
    if (argc == 2 && !strcmp(argv[1], "library-pipe"))
        return !parse_full_pipe();
    if (argc == 2 && !strcmp(argv[1], "pipe-size"))
        return printf("%d\n", fcntl(STDIN_FILENO, F_GETPIPE_SZ)) < 0;
    return 2;
}
