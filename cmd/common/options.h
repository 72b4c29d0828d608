/* The command line of all six programs. */
#ifndef CMD_OPTIONS_H
#define CMD_OPTIONS_H

#include "explain/show.h"
#include "shard/shard.h"

enum program_bit {
    RECOMP = 1,
    REREACH = 2,
    REBUILD = 4,
    REPARSE_RUN = 8,
    RESLPF = 16,
    REGREP = 32
};

struct program {
    const char *name;
    enum program_bit bit;
    const char *usage; /* lines, each starting with the name */
    const char *purpose;
};

enum when { WHEN_AUTO, WHEN_ALWAYS, WHEN_NEVER };

struct options {
    const struct program *program;
    char **operands;
    size_t operand_count;

    const char *pattern, *pattern_file;
    VEC(const char *) definition_files;
    bool ignore_case, list_definitions, ambiguous, showing, dot;
    enum show show;
    struct settings settings;
    size_t table_bytes;

    unsigned jobs;
    size_t chunk;
    const char *encoding;
    bool quiet, progress, stats, compact;

    struct request request;
    enum when colour, file_names;

    struct shard shard; /* its count is 0 without --shard */
    bool join, partial, merge;
};

/* Exits after --help or --version, and with status 2 after a mistake. */
void options_parse(struct options *options, const struct program *program, int argc, char **argv);

/* Says what is wrong with the command line, and exits with status 2. */
_Noreturn void usage_error(const struct options *options, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Exits unless there are so many operands. `missing` names the first that is needed. */
void expect_operands(const struct options *options, size_t least, size_t most, const char *missing);

/* An operand, or "-" if there are not so many. */
const char *operand(const struct options *options, size_t index);

#endif
