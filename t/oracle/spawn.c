/* Runs pipelines. A crash, a hang or an error at any stage shows in the status. */
#include "oracle.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 60, SIGNALLED = 128 };

void write_file(const char *name, const struct string *content) {
    FILE *file = fopen(name, "wb");
    if (!file || fwrite(content->bytes, 1, content->length, file) != content->length ||
        fclose(file) != 0)
        die(name);
}

static void read_file(const char *name, struct string *content) {
    char block[1 << 14];
    int file = open(name, O_RDONLY);
    ssize_t length;
    while ((length = file < 0 ? -1 : read(file, block, sizeof block)) > 0)
        append(content, block, (size_t)length);
    if (length < 0)
        die(name);
    close(file);
}

void remove_files(void) {
    static const char *const names[] = {"text", "automaton", "answer", "messages"};
    for (size_t i = 0; i < COUNT(names); i++)
        unlink(names[i]);
}

/* A new file each time, since some file systems flush one that is truncated. */
static int create(const char *name) {
    unlink(name);
    int file = open(name, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (file < 0)
        die(name);
    return file;
}

static pid_t start(char *const *words, int in, int out, int messages) {
    extern char **environ;
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    if ((errno = posix_spawn_file_actions_init(&actions)) ||
        (errno = posix_spawn_file_actions_adddup2(&actions, in, STDIN_FILENO)) ||
        (errno = posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO)) ||
        (errno = posix_spawn_file_actions_adddup2(&actions, messages, STDERR_FILENO)) ||
        (errno = posix_spawnp(&child, words[0], &actions, NULL, words, environ)))
        die(words[0]);
    posix_spawn_file_actions_destroy(&actions);
    close(in);
    close(out);
    return child;
}

static void interrupt(int signal_number) {
    (void)signal_number;
}

static int finish(pid_t child) {
    int status;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = interrupt}, NULL);
    alarm(PATIENCE_SECONDS);
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR)
            die("waitpid");
        kill(child, SIGKILL);
    }
    alarm(0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

/* No word holds a single quote. */
static void spell_pipeline(struct string *command, const struct pipeline *pipeline) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzIQ0123456789-=,/";
    for (size_t stage = 0; stage < pipeline->length; stage++) {
        for (char *const *word = pipeline->stages[stage]; *word; word++) {
            const char *quote = **word && !(*word)[strspn(*word, plain)] ? "" : "'";
            say(command, "%s%s%s ", quote, *word, quote);
        }
        if (stage + 1 < pipeline->length)
            say(command, "| ");
    }
    if (pipeline->output)
        say(command, ">%s", pipeline->output);
    say(command, "\n");
}

static void start_all(const struct pipeline *pipeline, pid_t *children) {
    int messages = create("messages"), in = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (in < 0)
        die("/dev/null");
    for (size_t stage = 0; stage < pipeline->length; stage++) {
        int ends[2] = {-1, -1};
        if (stage + 1 == pipeline->length)
            ends[1] = create(pipeline->output ? pipeline->output : "answer");
        else if (pipe(ends) != 0 || fcntl(ends[0], F_SETFD, FD_CLOEXEC) != 0 ||
                 fcntl(ends[1], F_SETFD, FD_CLOEXEC) != 0)
            die("pipe");
        children[stage] = start(pipeline->stages[stage], in, ends[1], messages);
        in = ends[0];
        if (!stage && pipeline->primed &&
            waitid(P_PID, (id_t)children[0], &(siginfo_t){0}, WEXITED | WNOWAIT) != 0)
            die("waitid");
    }
    close(messages);
}

void run_pipeline(const struct pipeline *pipeline, struct outcome *outcome,
                  struct string *command) {
    pid_t children[STAGE_LIMIT] = {0};
    spell_pipeline(command, pipeline);
    start_all(pipeline, children);
    for (size_t stage = 0; stage < pipeline->length; stage++) {
        int status = finish(children[stage]);
        /* A later stage may stop reading once it has its answer. */
        bool counts =
            stage + 1 == pipeline->length || (status > 1 && status != SIGNALLED + SIGPIPE);
        if (counts && status > outcome->status)
            outcome->status = status;
    }
    read_file("messages", &outcome->messages);
    if (!pipeline->output)
        read_file("answer", &outcome->out);
}
