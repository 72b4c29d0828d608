/* peer-ENGINE PATTERN-FILE GROUP[,GROUP...] TEXT [THREADS]
 * Several threads cut the text at line ends, which suits one-line records only, and print their
 * lines in no fixed order. */
#include "peer.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_THREADS = 64 };

void give_up(const char *reason) {
    fprintf(stderr, "peer: %s\n", reason);
    exit(2);
}

void write_output(struct job *job) {
    for (size_t done = 0; done < job->used;) {
        const ssize_t count = write(STDOUT_FILENO, job->output + done, job->used - done);
        if (count < 0)
            give_up("cannot write");
        done += (size_t)count;
    }
    job->used = 0;
}

static const char *map(const char *path, size_t *size) {
    struct stat status;
    const int fd = open(path, O_RDONLY);
    if (fd < 0 || fstat(fd, &status))
        give_up("cannot open a file");
    *size = (size_t)status.st_size;
    const char *const bytes = mmap(NULL, *size, PROT_READ, MAP_PRIVATE, fd, 0);
    if (bytes == MAP_FAILED)
        give_up("cannot map a file");
    close(fd);
    return bytes;
}

static const char *after_line_end(const char *from, const char *end) {
    const char *const found = memchr(from, '\n', (size_t)(end - from));
    return found ? found + 1 : end;
}

static char *read_pattern(const char *path) {
    size_t size;
    const char *const bytes = map(path, &size);
    char *const pattern = strndup(bytes, size - (bytes[size - 1] == '\n'));
    if (!pattern)
        give_up("out of memory");
    return pattern;
}

/* The job is copied to the thread's stack, so that no two threads write to one cache line. */
static void *work(void *argument) {
    struct job job = *(const struct job *)argument;
    if (!(job.output = malloc(OUTPUT_SIZE)))
        give_up("out of memory");
    extract(&job);
    write_output(&job);
    free(job.output);
    return NULL;
}

static void share_out(const struct job *whole, size_t count) {
    struct job jobs[MOST_THREADS];
    pthread_t threads[MOST_THREADS];
    const char *from = whole->text, *const end = from + whole->size;
    for (size_t i = 0; i < count; i++) {
        const char *const cut = whole->text + whole->size / count * (i + 1);
        const char *const to = i + 1 == count ? end : after_line_end(cut, end);
        jobs[i] = *whole;
        jobs[i].text = from;
        jobs[i].size = (size_t)(to - from);
        if (pthread_create(&threads[i], NULL, work, &jobs[i]))
            give_up("cannot start a thread");
        from = to;
    }
    for (size_t i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
}

int main(int argc, char **argv) {
    const size_t threads = argc == 5 ? strtoul(argv[4], NULL, 10) : 1;
    if (argc < 4 || argc > 5 || threads < 1 || threads > MOST_THREADS)
        give_up("usage: PATTERN-FILE GROUP[,GROUP...] TEXT [THREADS]");
    char *const pattern = read_pattern(argv[1]);
    struct job whole = {.pattern = pattern};
    for (const char *group = strtok(argv[2], ","); group; group = strtok(NULL, ",")) {
        if (whole.group_count == MOST_GROUPS)
            give_up("too many groups");
        whole.groups[whole.group_count++] = strtoul(group, NULL, 10);
    }
    whole.text = map(argv[3], &whole.size);
    share_out(&whole, threads);
    free(pattern);
    return 0;
}
