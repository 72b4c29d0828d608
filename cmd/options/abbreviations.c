#include "abbreviations.h"

#include <string.h>

/* The long options of version 1.0. Newer ones do not belong here. */
static const struct {
    const char *name;
    unsigned programs;
} first_options[] = {{"regexp", COMPILES},
                     {"file", COMPILES},
                     {"ignore-case", COMPILES},
                     {"definitions", COMPILES},
                     {"list-definitions", COMPILES},
                     {"whole", RECOMP | REGREP},
                     {"search", RECOMP | REGREP},
                     {"lines", COMPILES},
                     {"strict", COMPILES},
                     {"exact", COMPILES},
                     {"bytes", COMPILES},
                     {"tree", COMPILES},
                     {"mask", COMPILES},
                     {"empty-loops", COMPILES},
                     {"table-bytes", COMPILES},
                     {"show", COMPILES},
                     {"dot", RECOMP | ANSWERS},
                     {"ambiguous", COMPILES},
                     {"query", ANSWERS},
                     {"pick", ANSWERS},
                     {"all", ANSWERS},
                     {"null", ANSWERS},
                     {"spans", ANSWERS},
                     {"json", ANSWERS},
                     {"tsv", ANSWERS},
                     {"csv", ANSWERS},
                     {"fields", ANSWERS},
                     {"raw-cells", ANSWERS},
                     {"format", ANSWERS},
                     {"count", ANSWERS},
                     {"line-number", ANSWERS},
                     {"with-filename", REGREP},
                     {"no-filename", REGREP},
                     {"extended-regexp", REGREP},
                     {"only-matching", REGREP},
                     {"lst", ANSWERS},
                     {"limit", ANSWERS},
                     {"outline", ANSWERS},
                     {"highlight", ANSWERS},
                     {"color", ANSWERS},
                     {"columns", ANSWERS},
                     {"count-trees", ANSWERS},
                     {"ambiguities", ANSWERS},
                     {"unmatched", ANSWERS},
                     {"compact", ANSWERS | REPARSE_RUN},
                     {"shard", REREACH | REBUILD},
                     {"range", REREACH | REBUILD},
                     {"join", REREACH},
                     {"partial", RESLPF},
                     {"merge", RESLPF},
                     {"quiet", EVERY},
                     {"encoding", READS_TEXT},
                     {"jobs", RUNS},
                     {"chunk", RUNS},
                     {"progress", RUNS},
                     {"stats", RUNS},
                     {"help", EVERY},
                     {"version", EVERY},
                     {0}};

const char *first_meaning(enum program_bit program, const char *word, size_t length) {
    const char *meaning = NULL;
    for (size_t i = 0; first_options[i].name; i++) {
        if (!(first_options[i].programs & program) ||
            strncmp(first_options[i].name, word, length) != 0)
            continue;
        if (meaning)
            return NULL;
        meaning = first_options[i].name;
    }
    return meaning;
}
