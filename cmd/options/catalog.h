/* Every option, once: for getopt_long and for --help. */
#ifndef CMD_OPTIONS_CATALOG_H
#define CMD_OPTIONS_CATALOG_H

#include "options.h"

/* In the order of --help, which is also the order in which they are settled. NULL ends it. */
extern const struct option_table *const catalog[];

/* The programs that take an option, given by its letter or else as a word such as --pick=posix. */
unsigned programs_with(int letter, const char *word);

void print_help(const struct program *program, struct buffer *out);

#endif
