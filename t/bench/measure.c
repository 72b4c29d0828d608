/* measure OUTPUT COMMAND [ARGUMENT...] ['|' COMMAND [ARGUMENT...]]...
 * Runs a pipeline into a file, with no shell in between. Prints the wall time in microseconds,
 * then each process's peak resident memory in KiB. Fails if any process does. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MOST_PROCESSES = 8 };

struct process {
    char **words;
    pid_t id;
    struct rusage usage;
};

static _Noreturn void give_up(const char *subject, const char *reason) {
    fprintf(stderr, "measure: %s: %s\n", subject, reason);
    exit(2);
}

static int64_t microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static size_t split(char **words, struct process *processes) {
    size_t count = 0;
    processes[count++].words = words;
    for (words++; *words; words++) {
        if (strcmp(*words, "|") != 0)
            continue;
        if (count == MOST_PROCESSES || !words[1])
            give_up("|", "too many commands, or one missing");
        *words++ = NULL;
        processes[count++].words = words;
    }
    return count;
}

static int open_or_give_up(const char *path, int flags) {
    const int fd = open(path, flags | O_CLOEXEC, 0666);
    if (fd < 0)
        give_up(path, strerror(errno));
    return fd;
}

/* Hands both descriptors over to the process. */
static void start(struct process *process, int input, int output) {
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) ||
        posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO) ||
        posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO))
        give_up(process->words[0], "out of memory");
    const int error =
        posix_spawnp(&process->id, process->words[0], &actions, NULL, process->words, environ);
    if (error)
        give_up(process->words[0], strerror(error));
    posix_spawn_file_actions_destroy(&actions);
    close(input);
    close(output);
}

static void run(struct process *processes, size_t count, int input, int output) {
    for (size_t i = 0; i < count; i++) {
        int ends[2] = {-1, output};
        if (i + 1 < count && pipe2(ends, O_CLOEXEC))
            give_up("pipe", strerror(errno));
        start(&processes[i], input, ends[1]);
        input = ends[0];
    }
    for (size_t i = 0; i < count; i++) {
        int status;
        if (wait4(processes[i].id, &status, 0, &processes[i].usage) < 0 || status)
            give_up(processes[i].words[0], "failed");
    }
}

int main(int argc, char **argv) {
    if (argc < 3)
        give_up("usage", "measure OUTPUT COMMAND... ['|' COMMAND...]...");
    struct process processes[MOST_PROCESSES];
    const size_t count = split(argv + 2, processes);
    /* Freeing the last run's output is no part of this one. */
    const int output = open_or_give_up(argv[1], O_WRONLY | O_CREAT | O_TRUNC);
    const int input = open_or_give_up("/dev/null", O_RDONLY);
    const int64_t began = microseconds();
    run(processes, count, input, output);
    printf("%" PRId64, microseconds() - began);
    for (size_t i = 0; i < count; i++)
        printf(" %ld", processes[i].usage.ru_maxrss);
    return puts("") == EOF || fflush(stdout) ? 2 : 0;
}
