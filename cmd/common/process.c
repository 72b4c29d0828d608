#include "process.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

static struct stat output;

void hold_standard_files(void) {
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0)
            (void)open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    (void)fstat(STDOUT_FILENO, &output);
}

bool is_the_output(const struct stat *file) {
    return S_ISREG(output.st_mode) && file->st_dev == output.st_dev &&
           file->st_ino == output.st_ino;
}

/* glibc gives each thread an arena of 64 MiB, and asks for twice that to align it. */
void fit_address_space(void) {
#ifdef M_ARENA_MAX
    struct rlimit limit;
    if (!getrlimit(RLIMIT_AS, &limit) && limit.rlim_cur != RLIM_INFINITY)
        (void)mallopt(M_ARENA_MAX, 1);
#endif
}
