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

/* Hands a pipe the pages of a file without copying them, where the system can. Returns how many
 * bytes went that way, which may be none. */
size_t io_lend(int pipe, int fd, uint64_t offset, size_t count);

/* The size of a regular file; -1 for anything else. */
off_t io_file_size(int fd);

/* Whether a read would return without waiting, now or within the given time. */
bool io_ready(int fd, int milliseconds);

/* Makes a pipe hold more, where the system can. Fewer switches between filters result. */
void io_widen_pipe(int fd);

/* A file under TMPDIR that has no name, or -1. */
int io_temporary(void);

#endif
