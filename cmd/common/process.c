#include "process.h"

#include <fcntl.h>
#include <unistd.h>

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
