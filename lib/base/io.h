/* Whole reads and writes: they go on after a short count, EINTR or EAGAIN. Failure sets errno. */
#ifndef BASE_IO_H
#define BASE_IO_H

#include <sys/types.h>
#include <sys/uio.h>

#include "base/buffer.h"

/* These return the count, which is short only at the end of the file, or -1. */
ssize_t io_read(int fd, void *to, size_t count);
ssize_t io_read_at(int fd, void *to, size_t count, uint64_t offset);

/* At least one byte, unless the file has ended. */
ssize_t io_read_some(int fd, void *to, size_t count);

/* Appends the rest of the file, but stops soon after the buffer holds more than `limit` bytes. */
bool io_read_rest(int fd, struct buffer *to, size_t limit);

bool io_write(int fd, const void *bytes, size_t count);
bool io_write_at(int fd, const void *bytes, size_t count, uint64_t offset);

/* Uses up the parts as it goes. */
bool io_write_parts(int fd, struct iovec *parts, size_t count);

/* In nanoseconds, for a socket whose reads block and give up after a time; else 0. The reads here
 * then fail with EAGAIN. */
uint64_t io_receive_timeout(int fd);

/* The size of a regular file; -1 for anything else. */
off_t io_file_size(int fd);

/* Whether a read would return without waiting, now or within the given time. */
bool io_ready(int fd, int milliseconds);

/* A pipe that moves so many bytes at once is busy. */
enum { BUSY_PIPE_BYTES = 32 << 10 };

/* Makes a pipe hold more, where the system can, so that filters switch less often. All of a user's
 * pipes share one quota, so this is only for a busy pipe, and never for a library caller's. */
void io_widen_pipe(int fd);

/* A file under TMPDIR that has no name, or -1. */
int io_temporary(void);

#endif
