#include "unpacker.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/io.h"
#include "pool/meter.h"

enum { COPY_BYTES = 32 << 10, FEEDER_STACK_BYTES = 256 << 10, PIPE_CHECK_MS = 2000 };

static void close_end(int *fd) {
    if (*fd >= 0)
        (void)close(*fd);
    *fd = -1;
}

/* False once the child is gone, however long the input stays silent. */
static bool await_input(const struct unpacker *unpacker) {
    struct pollfd ends[] = {{.fd = unpacker->input, .events = POLLIN}, {.fd = unpacker->feed}};
    while (poll(ends, LENGTH(ends), -1) < 0 && errno == EINTR)
        continue;
    return !ends[1].revents;
}

static void *feed(void *self) {
    struct unpacker *const unpacker = self;
    uint8_t bytes[COPY_BYTES];
    sigset_t broken_pipe;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, NULL);
    for (struct slice next = unpacker->head;
         next.count && io_write(unpacker->feed, next.at, next.count) && await_input(unpacker);) {
        const ssize_t got = io_read_some(unpacker->input, bytes, sizeof bytes);
        unpacker->read_error = got < 0 ? errno : 0;
        next = (struct slice){bytes, (size_t)MAX(got, 0)};
    }
    close_end(&unpacker->feed);
    return NULL;
}

/* These two return an errno, or 0. */
static int start_feeder(struct unpacker *unpacker) {
    pthread_attr_t attributes;
    int number = pthread_attr_init(&attributes);
    if (number)
        return number;
    (void)pthread_attr_setstacksize(&attributes, FEEDER_STACK_BYTES);
    number = pthread_create(&unpacker->feeder, &attributes, feed, unpacker);
    pthread_attr_destroy(&attributes);
    unpacker->feeding = !number;
    return number;
}

static int spawn(struct unpacker *unpacker, const int standard[3]) {
    char name[16], option[] = "-dc";
    char *const arguments[] = {name, option, NULL};
    posix_spawn_file_actions_t actions;
    pid_t child;
    int number = posix_spawn_file_actions_init(&actions);
    if (number)
        return number;
    (void)snprintf(name, sizeof name, "%s", unpacker->program);
    (void)signal(SIGCHLD, SIG_DFL); /* if it were ignored, the exit status would be lost */
    for (int fd = 0; fd < 3 && !number; fd++)
        if (standard[fd] != fd)
            number = posix_spawn_file_actions_adddup2(&actions, standard[fd], fd);
    if (!number && !(number = posix_spawnp(&child, name, &actions, NULL, arguments, environ)))
        unpacker->child = child;
    posix_spawn_file_actions_destroy(&actions);
    return number;
}

static bool fail_to_start(const char *program, int number, struct reparse_error *error) {
    char action[32];
    if (number == ENOENT)
        return fail(error, REPARSE_BAD_INPUT,
                    "the text is compressed with %s, which is not on PATH; install it", program);
    (void)snprintf(action, sizeof action, "run %s", program);
    return fail_system(error, number, action);
}

bool unpacker_start(struct unpacker *unpacker, const char *program, int input, struct slice head,
                    struct reparse_error *error) {
    int in[2] = {-1, -1}, out[2] = {-1, -1}, complaints[2] = {-1, -1};
    /* Complaints are read only at the end, so the child must not wait for room for them. */
    const bool piped = (!head.count || !pipe2(in, O_CLOEXEC)) && !pipe2(out, O_CLOEXEC) &&
                       !pipe2(complaints, O_CLOEXEC | O_NONBLOCK);
    int number = piped ? 0 : errno;
    *unpacker = (struct unpacker){program,        .text = out[0], .complaints = complaints[0],
                                  .input = input, .feed = in[1],  .head = head};
    if (!number)
        number = spawn(unpacker, (const int[]){head.count ? in[0] : input, out[1], complaints[1]});
    close_end(&in[0]);
    close_end(&out[1]);
    close_end(&complaints[1]);
    if (!number && head.count)
        number = start_feeder(unpacker);
    return !number || fail_to_start(program, number, error);
}

/* Returns the child's status as waitpid gives it, or -1. */
static int await_child(struct unpacker *unpacker) {
    int status = -1;
    while (waitpid(unpacker->child, &status, 0) < 0 && errno == EINTR)
        continue;
    unpacker->child = 0;
    if (unpacker->feeding)
        pthread_join(unpacker->feeder, NULL);
    unpacker->feeding = false;
    return status;
}

/* The first line that the child wrote on standard error. */
static const char *read_complaint(const struct unpacker *unpacker, char *room, size_t size) {
    const ssize_t got =
        io_ready(unpacker->complaints, 0) ? io_read_some(unpacker->complaints, room, size - 1) : 0;
    room[MAX(got, 0)] = 0;
    char *const line = room + strspn(room, " \r\n");
    size_t length = strcspn(line, "\r\n");
    while (length && strchr(" ;", line[length - 1]))
        length--;
    line[length] = 0;
    return line;
}

bool unpacker_finish(struct unpacker *unpacker, struct reparse_error *error) {
    char room[400];
    if (!unpacker->child)
        return true;
    const int status = await_child(unpacker);
    const char *const complaint = read_complaint(unpacker, room, sizeof room);
    if (unpacker->read_error)
        return fail_system(error, unpacker->read_error, "read the text");
    if (status > 0 && WIFSIGNALED(status))
        return fail(error, REPARSE_BAD_INPUT, "%s was killed by signal %d before the text's end",
                    unpacker->program, WTERMSIG(status));
    /* bzip2 only warns of this, though it may be a later stream whose start is damaged. */
    if (!status && !strstr(complaint, "trailing garbage"))
        return true;
    return fail(error, REPARSE_BAD_INPUT,
                "%s cannot decompress the text, which may be damaged or cut short%s%s",
                unpacker->program, *complaint ? ": " : "", complaint);
}

bool unpacker_check_rest(struct unpacker *unpacker, struct reparse_error *error) {
    const uint64_t deadline = clock_now() + PIPE_CHECK_MS * (uint64_t)1000000;
    uint8_t bytes[COPY_BYTES];
    while (unpacker->child && (!unpacker->feeding || clock_now() < deadline)) {
        if (!io_ready(unpacker->text, PIPE_CHECK_MS / 10))
            continue;
        const ssize_t got = io_read_some(unpacker->text, bytes, sizeof bytes);
        if (got <= 0)
            return got ? fail_system(error, errno, "read the text")
                       : unpacker_finish(unpacker, error);
    }
    return true;
}

void unpacker_stop(struct unpacker *unpacker) {
    if (!unpacker->program)
        return;
    close_end(&unpacker->text);
    if (unpacker->child) {
        (void)kill(unpacker->child, SIGKILL);
        (void)await_child(unpacker);
    }
    close_end(&unpacker->complaints);
    close_end(&unpacker->feed);
    *unpacker = (struct unpacker){0};
}
