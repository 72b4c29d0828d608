/* The command line of all six programs. */
#ifndef CMD_OPTIONS_H
#define CMD_OPTIONS_H

#include "answer.h"
#include "files.h"
#include "framing.h"
#include "pattern.h"
#include "run.h"
#include "shards.h"

struct program {
    const char *name;
    enum program_bit bit;
    const char *usage; /* lines, each starting with the name */
    const char *purpose;
};

struct options {
    const struct program *program;
    char **operands;
    size_t operand_count;
    bool quiet;

    /* What the library is told. Several subjects have a part in each. */
    struct settings settings;
    struct request request;

    struct pattern_choices patterns;
    struct framing_choices framing;
    struct answer_choices answer;
    struct files_choices files;
    struct shards_choices shards;
    struct run_choices run;
};

/* Exits after --help or --version, and with status 2 after a mistake. */
void options_parse(struct options *options, const struct program *program, int argc, char **argv);

/* Says what is wrong with the command line, and exits with status 2. */
_Noreturn void usage_error(const struct options *options, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Makes the complaint a usage error unless the condition holds. */
void require(const struct options *options, bool condition, const char *complaint);

/* Notes the option's name in `chosen`, and exits if that holds the name of another. */
void choose_one(struct given given, const char **chosen);

/* Exits unless there are so many operands. `missing` names the first that is needed. */
void expect_operands(const struct options *options, size_t least, size_t most, const char *missing);

/* An operand, or "-" if there are not so many. */
const char *operand(const struct options *options, size_t index);

#endif
