/* Every option, once: for getopt_long and for --help. */
#ifndef CMD_CATALOG_H
#define CMD_CATALOG_H

#include "options.h"

/* An option with a letter has that letter as its key. */
enum key {
    KEY_LONG_ONLY = 256,
    KEY_LIST_DEFINITIONS,
    KEY_WHOLE,
    KEY_SEARCH,
    KEY_LINES,
    KEY_STRICT,
    KEY_EXACT,
    KEY_BYTES,
    KEY_TREE,
    KEY_MASK,
    KEY_EMPTY_LOOPS,
    KEY_TABLE_BYTES,
    KEY_SHOW,
    KEY_AMBIGUOUS,
    KEY_PICK,
    KEY_ALL,
    KEY_SPANS,
    KEY_JSON,
    KEY_TSV,
    KEY_CSV,
    KEY_FIELDS,
    KEY_RAW_CELLS,
    KEY_FORMAT,
    KEY_LST,
    KEY_LIMIT,
    KEY_OUTLINE,
    KEY_HIGHLIGHT,
    KEY_COLOR,
    KEY_COLUMNS,
    KEY_DOT,
    KEY_COUNT_TREES,
    KEY_AMBIGUITIES,
    KEY_UNMATCHED,
    KEY_COMPACT,
    KEY_ENCODING,
    KEY_CHUNK,
    KEY_PROGRESS,
    KEY_STATS,
    KEY_SHARD,
    KEY_RANGE,
    KEY_JOIN,
    KEY_PARTIAL,
    KEY_MERGE,
    KEY_HELP,
    KEY_VERSION
};

struct entry {
    int key;
    unsigned programs; /* of enum program_bit */
    const char *name;
    const char *argument; /* NULL, " NAME", or "=" and its choices with | between */
    const char *help;
};

enum { CATALOG_LIMIT = 80 };

/* Ends with an entry that has no name. */
extern const struct entry catalog[];

void print_help(const struct program *program, struct buffer *out);

#endif
