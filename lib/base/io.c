#include "base/io.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

uint64_t io_receive_timeout(int fd) {
    enum { SECONDS_LIMIT = 1 << 30 };
    struct timeval timeout;
    socklen_t size = sizeof timeout;
    if (getsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &timeout, &size) || fcntl(fd, F_GETFL) & O_NONBLOCK)
        return 0;
    return ((uint64_t)MIN(timeout.tv_sec, SECONDS_LIMIT) * 1000000 + (uint64_t)timeout.tv_usec) *
           1000;
}

static bool can_retry(int fd, short event) {
    if (errno != EAGAIN)
        return errno == EINTR;
    if (event == POLLIN && io_receive_timeout(fd)) {
        errno = EAGAIN;
        return false;
    }
    struct pollfd wanted = {.fd = fd, .events = event};
    return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

ssize_t io_read_some(int fd, void *to, size_t count) {
    ssize_t got;
    do
        got = read(fd, to, count);
    while (got < 0 && can_retry(fd, POLLIN));
    return got;
}

ssize_t io_read(int fd, void *to, size_t count) {
    size_t done = 0;
    for (ssize_t got = 1; got && done < count; done += (size_t)got)
        if ((got = io_read_some(fd, (uint8_t *)to + done, count - done)) < 0)
            return -1;
    return (ssize_t)done;
}

ssize_t io_read_at(int fd, void *to, size_t count, uint64_t offset) {
    size_t done = 0;
    while (done < count) {
        const ssize_t got = pread(fd, (uint8_t *)to + done, count - done, (off_t)(offset + done));
        if (got == 0)
            break;
        if (got > 0)
            done += (size_t)got;
        else if (!can_retry(fd, POLLIN))
            return -1;
    }
    return (ssize_t)done;
}

bool io_read_rest(int fd, struct buffer *to, size_t limit) {
    enum { STEP = 1 << 16 };
    for (ssize_t got = 1; got && to->count <= limit; to->count += (size_t)got) {
        uint8_t *const room = buffer_room(to, STEP);
        if (!room)
            errno = ENOMEM;
        if (!room || (got = io_read_some(fd, room, STEP)) < 0)
            return false;
    }
    return true;
}

/* A negative offset means the descriptor's own. */
static bool write_all(int fd, const uint8_t *bytes, size_t count, off_t offset) {
    for (size_t done = 0; done < count;) {
        const ssize_t put = offset < 0
                                ? write(fd, bytes + done, count - done)
                                : pwrite(fd, bytes + done, count - done, offset + (off_t)done);
        if (put == 0)
            errno = EIO;
        if (put > 0)
            done += (size_t)put;
        else if (!can_retry(fd, POLLOUT))
            return false;
    }
    return true;
}

bool io_write(int fd, const void *bytes, size_t count) {
    return write_all(fd, bytes, count, -1);
}

bool io_write_at(int fd, const void *bytes, size_t count, uint64_t offset) {
    return write_all(fd, bytes, count, (off_t)offset);
}

bool io_write_parts(int fd, struct iovec *parts, size_t count) {
    for (size_t done = 0;;) {
        for (; count && done >= parts->iov_len; parts++, count--)
            done -= parts->iov_len;
        if (!count)
            return true;
        parts->iov_base = (uint8_t *)parts->iov_base + done;
        parts->iov_len -= done;
        const ssize_t put = writev(fd, parts, (int)count);
        if (put == 0)
            errno = EIO;
        if (put <= 0 && !can_retry(fd, POLLOUT))
            return false;
        done = put > 0 ? (size_t)put : 0;
    }
}

off_t io_file_size(int fd) {
    struct stat status;
    return !fstat(fd, &status) && S_ISREG(status.st_mode) ? status.st_size : -1;
}

bool io_ready(int fd, int milliseconds) {
    struct pollfd wanted = {.fd = fd, .events = POLLIN};
    const int ready = poll(&wanted, 1, milliseconds);
    /* Any other failure is left for the read to report. */
    return ready > 0 || (ready < 0 && errno != EINTR);
}

void io_widen_pipe(int fd) {
#ifdef F_SETPIPE_SZ
    (void)fcntl(fd, F_SETPIPE_SZ, 1 << 20);
#else
    (void)fd;
#endif
}

int io_temporary(void) {
    const char *const folder = getenv("TMPDIR");
    char path[4096];
    if (snprintf(path, sizeof path, "%s/reparse.XXXXXX", folder && *folder ? folder : "/tmp") >=
        (int)sizeof path) {
        errno = ENAMETOOLONG;
        return -1;
    }
    const int fd = mkostemp(path, O_CLOEXEC);
    if (fd >= 0)
        (void)unlink(path);
    return fd;
}
