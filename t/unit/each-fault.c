/* Runs a command once for each fault of a kind, and prints its messages.
 *
 *   each-fault cut|flip FILE COMMAND...   FILE is cut at each length, or has each bit flipped
 *   each-fault KIND COMMAND...            each call of a kind of t/fault/fault.c fails in turn
 *
 * Every run must end with status 2, a message, and no output but the start of the right one. Where
 * a call fails, the right answer will also do. TEST_DIVISOR=N tries only one fault in N. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/io.h"

enum { PATIENCE_SECONDS = 60, SIGNALLED = 128, STATUS_ERROR = 2 };

struct result {
    int status;
    struct buffer out, messages;
};

struct all_spans {
    const char *kind;
    char **command;
    size_t stride;
    int out, messages;
    struct result right, last;
};

static void need(bool condition, const char *what) {
    if (condition)
        return;
    perror(what);
    exit(2);
}

static int temporary(void) {
    const int fd = io_temporary();
    need(fd >= 0, "a temporary file");
    return fd;
}

/* Reads what a run wrote, and rewinds. The next run writes over it, as truncating is slow. */
static void collect(int fd, struct buffer *to) {
    const off_t size = lseek(fd, 0, SEEK_CUR);
    to->count = 0;
    need(size >= 0 && buffer_room(to, (size_t)size) &&
             io_read_at(fd, to->at, (size_t)size, 0) == size && !lseek(fd, 0, SEEK_SET),
         "a run's output");
    to->count = (size_t)size;
}

static void interrupt(int signal_number) {
    (void)signal_number;
}

static void run(const struct all_spans *all_spans, struct result *result) {
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int status = 0;
    errno = posix_spawn_file_actions_init(&actions);
    errno = errno ? errno : posix_spawn_file_actions_adddup2(&actions, all_spans->out, 1);
    errno = errno ? errno : posix_spawn_file_actions_adddup2(&actions, all_spans->messages, 2);
    errno = errno ? errno
                  : posix_spawnp(&child, *all_spans->command, &actions, NULL, all_spans->command,
                                 environ);
    need(!errno, *all_spans->command);
    posix_spawn_file_actions_destroy(&actions);
    alarm(PATIENCE_SECONDS);
    while (waitpid(child, &status, 0) < 0)
        need(errno == EINTR && !kill(child, SIGKILL), "waitpid");
    result->status = WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
    collect(all_spans->out, &result->out);
    collect(all_spans->messages, &result->messages);
}

static bool begins(const struct buffer *whole, const struct buffer *start) {
    return start->count <= whole->count && !memcmp(whole->at, start->at, start->count);
}

static bool equal(const struct buffer *a, const struct buffer *b) {
    return a->count == b->count && begins(a, b);
}

static void try_fault(struct all_spans *all_spans, size_t number, bool may_succeed) {
    struct result *const right = &all_spans->right, *const last = &all_spans->last;
    run(all_spans, last);
    if (may_succeed && last->status == right->status && equal(&last->out, &right->out) &&
        equal(&last->messages, &right->messages))
        return;
    need(fputs(buffer_text(&last->messages), stdout) >= 0, "the report");
    if (last->status == STATUS_ERROR && last->messages.count && begins(&right->out, &last->out))
        return;
    (void)fprintf(stderr, "%s %zu: %s ended with status %d, and %zu bytes of output that are %s\n",
                  all_spans->kind, number, *all_spans->command, last->status, last->out.count,
                  begins(&right->out, &last->out) ? "right so far" : "wrong");
    exit(1);
}

static void damage(struct all_spans *all_spans, const char *name) {
    const bool flips = !strcmp(all_spans->kind, "flip");
    const int fd = open(name, O_RDWR | O_CLOEXEC);
    struct buffer file = {0};
    need(fd >= 0 && io_read_rest(fd, &file, SIZE_MAX) && file.count, name);
    for (size_t at = 0; at < file.count * (flips ? 8 : 1); at += all_spans->stride) {
        const uint8_t flipped = (uint8_t)(file.at[at / 8] ^ 1 << at % 8);
        need(flips ? io_write_at(fd, &flipped, 1, at / 8) : !ftruncate(fd, (off_t)at), name);
        try_fault(all_spans, at, false);
        need(io_write_at(fd, file.at, file.count, 0), name);
    }
    free(file.at);
    need(!close(fd), name);
}

static void fail_calls(struct all_spans *all_spans) {
    size_t call = 1;
    for (char number[24];; call += all_spans->stride) {
        (void)snprintf(number, sizeof number, "%zu", call);
        need(!setenv("FAULT", all_spans->kind, 1) && !setenv("FAULT_AT", number, 1), "setenv");
        try_fault(all_spans, call, true);
        if (rmdir("struck"))
            break;
    }
    need(call > 1, "no call failed");
}

int main(int argc, char **argv) {
    const bool damages = argc > 1 && (!strcmp(argv[1], "cut") || !strcmp(argv[1], "flip"));
    const char *const divisor = getenv("TEST_DIVISOR");
    errno = EINVAL;
    need(argc > 2 + damages, "each-fault");
    /* An odd stride comes to each of a byte's bits. */
    struct all_spans all_spans = {argv[1], argv + 2 + damages,
                                  (divisor ? strtoul(divisor, NULL, 10) : 1) | 1, temporary(),
                                  .messages = temporary()};
    need(!sigaction(SIGALRM, &(struct sigaction){.sa_handler = interrupt}, NULL), "sigaction");
    run(&all_spans, &all_spans.right);
    need(all_spans.right.status < STATUS_ERROR, buffer_text(&all_spans.right.messages));
    if (damages)
        damage(&all_spans, argv[2]);
    else
        fail_calls(&all_spans);
    free(all_spans.right.out.at);
    free(all_spans.right.messages.at);
    free(all_spans.last.out.at);
    free(all_spans.last.messages.at);
    return 0;
}
