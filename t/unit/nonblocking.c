/* nonblocking COMMAND...: runs it with standard input and output that never wait, as some shells
 * and language runtimes leave them. */
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static int stop_waiting(int fd) {
    return fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) | O_NONBLOCK);
}

int main(int argc, char **argv) {
    if (argc > 1 && !stop_waiting(STDIN_FILENO) && !stop_waiting(STDOUT_FILENO))
        execvp(argv[1], argv + 1);
    perror("nonblocking");
    return 2;
}
