/* What a program settles about its own process before it does anything else. */
#ifndef CMD_PROCESS_H
#define CMD_PROCESS_H

#include <stdbool.h>
#include <sys/stat.h>

/* Makes a standard descriptor that is closed stay unusable, so that no file opened later can take
 * its number and be read or written in its place. */
void hold_standard_files(void);

/* Whether this regular file is also standard output, so that reading it might never end. */
bool is_the_output(const struct stat *file);

#endif
