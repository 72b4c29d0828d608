/* A library to preload, which makes calls of one kind go wrong.
 *
 *   FAULT=allocation|read|write|close|thread   call number FAULT_AT fails, counting from 1, and if
 *                                              FAULT_LASTS is set, so do all after it
 *   FAULT=stutter                              reads and writes are short, interrupted or not ready
 *
 * It makes the folder "struck" when it does so, which shows that the fault was reached. */
#undef _FORTIFY_SOURCE /* which would define these functions too */

#include <dlfcn.h>
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

static const char *fault;
static unsigned long first;
static bool lasts;
static atomic_ulong calls;

__attribute__((constructor)) static void configure(void) {
    const char *const at = getenv("FAULT_AT");
    first = at ? strtoul(at, NULL, 10) : 1;
    lasts = getenv("FAULT_LASTS") != NULL;
    fault = getenv("FAULT");
}

/* The C library's own function. Looking for it may allocate, which is then refused. */
static void *find(_Atomic(void *) *known, const char *name, const char *wide_name) {
    static atomic_bool allocator_sought;
    const bool allocates = strstr(name, "alloc") != NULL;
    if (*known || (allocates && atomic_exchange(&allocator_sought, true)))
        return *known;
    void *const wide = wide_name ? dlsym(RTLD_NEXT, wide_name) : NULL;
    *known = wide ? wide : dlsym(RTLD_NEXT, name);
    allocator_sought &= !allocates;
    return *known;
}

/* Declares `real`. With 64-bit offsets, a function may go by another name. */
#define REAL(name, wide_name)                                                                      \
    static _Atomic(void *) known;                                                                  \
    __typeof__(&(name)) const real =                                                               \
        __extension__(__typeof__(&(name))) find(&known, #name, wide_name)

static bool strike(int number) {
    (void)mkdir("struck", 0777);
    errno = number;
    return true;
}

static bool fails(const char *kind, int number) {
    if (!fault || strcmp(fault, kind) != 0)
        return false;
    const unsigned long call = ++calls;
    return (lasts ? call >= first : call == first) && strike(number);
}

/* Whether the call is refused; if not, its count may be lowered. */
static bool stutters(size_t *count) {
    enum { PERIOD = 3, LONGEST = 11 };
    static _Thread_local unsigned turn;
    if (!fault || strcmp(fault, "stutter") != 0)
        return false;
    if (++turn % PERIOD == 0)
        return strike(turn % 2 ? EINTR : EAGAIN);
    const size_t most = 1 + turn % LONGEST + *count / 2 * (turn % 2);
    *count = *count < most ? *count : most;
    return false;
}

void *malloc(size_t size) {
    REAL(malloc, NULL);
    return !real || fails("allocation", ENOMEM) ? NULL : real(size);
}

void *calloc(size_t count, size_t size) {
    REAL(calloc, NULL);
    return !real || fails("allocation", ENOMEM) ? NULL : real(count, size);
}

void *realloc(void *old, size_t size) {
    REAL(realloc, NULL);
    return !real || fails("allocation", ENOMEM) ? NULL : real(old, size);
}

/* Threads must find these ready, since only one at a time may look for them. */
__attribute__((constructor(101))) static void find_allocators(void) {
    void *volatile block = malloc(1);
    block = realloc(block, 2);
    free(block);
    block = calloc(1, 1);
    free(block);
}

ssize_t read(int fd, void *to, size_t count) {
    REAL(read, NULL);
    return fails("read", EIO) || stutters(&count) ? -1 : real(fd, to, count);
}

ssize_t pread(int fd, void *to, size_t count, off_t offset) {
    REAL(pread, "pread64");
    return fails("read", EIO) || stutters(&count) ? -1 : real(fd, to, count, offset);
}

ssize_t write(int fd, const void *bytes, size_t count) {
    REAL(write, NULL);
    return fails("write", ENOSPC) || stutters(&count) ? -1 : real(fd, bytes, count);
}

ssize_t pwrite(int fd, const void *bytes, size_t count, off_t offset) {
    REAL(pwrite, "pwrite64");
    return fails("write", ENOSPC) || stutters(&count) ? -1 : real(fd, bytes, count, offset);
}

/* Any write may be short, so one of the first part alone is in order. */
ssize_t writev(int fd, const struct iovec *parts, int count) {
    REAL(writev, NULL);
    if (fault && !strcmp(fault, "stutter") && count && parts->iov_len)
        return write(fd, parts->iov_base, parts->iov_len);
    return fails("write", ENOSPC) ? -1 : real(fd, parts, count);
}

int poll(struct pollfd *wanted, nfds_t count, int milliseconds) {
    REAL(poll, NULL);
    size_t unused = 0;
    if (!stutters(&unused))
        return real(wanted, count, milliseconds);
    errno = EINTR;
    return -1;
}

/* A network file system may report a full disk only now. */
int close(int fd) {
    REAL(close, NULL);
    const int result = real(fd);
    return fd == STDOUT_FILENO && fails("close", ENOSPC) ? -1 : result;
}

int pthread_create(pthread_t *restrict thread, const pthread_attr_t *restrict attributes,
                   void *(*start)(void *), void *restrict argument) {
    REAL(pthread_create, NULL);
    return fails("thread", EAGAIN) ? EAGAIN : real(thread, attributes, start, argument);
}
