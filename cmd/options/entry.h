/* What a subject of the command line provides: a table of options, and what they mean. */
#ifndef CMD_OPTIONS_ENTRY_H
#define CMD_OPTIONS_ENTRY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum program_bit {
    RECOMP = 1,
    REREACH = 2,
    REBUILD = 4,
    REPARSE_RUN = 8,
    RESLPF = 16,
    REGREP = 32
};

enum {
    COMPILES = RECOMP | REGREP,
    READS_TEXT = REREACH | REPARSE_RUN | REGREP,
    ANSWERS = RESLPF | REGREP,
    RUNS = READS_TEXT | REBUILD | RESLPF,
    EVERY = RUNS | RECOMP,
    VALUE_OPTIONAL = 64 /* beside the programs, for an option that may come without its value */
};

/* An option with a letter has that letter as its key. The others count from here, in each file. */
enum { KEY_LONG_ONLY = 256 };

enum when { WHEN_AUTO, WHEN_ALWAYS, WHEN_NEVER };

struct entry {
    int key;
    unsigned programs; /* of enum program_bit */
    const char *name;
    const char *argument; /* NULL, " NAME", or "=" and its choices with | between */
    const char *help;
};

struct options;

/* An option as it stands on the command line. */
struct given {
    const struct options *options;
    const struct entry *entry;
    const char *text;
};

struct option_table {
    const struct entry *entries; /* the last has no name */
    void (*set)(struct options *options, struct given given);
    /* Runs when all options are set. It exits with a usage error if some conflict, and else fills
     * in defaults and what they imply. It may be NULL. */
    void (*settle)(struct options *options);
};

#endif
