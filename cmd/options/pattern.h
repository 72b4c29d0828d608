/* The options that give the pattern, shape its automaton or ask about it. */
#ifndef CMD_OPTIONS_PATTERN_H
#define CMD_OPTIONS_PATTERN_H

#include "entry.h"
#include "explain/show.h"

struct pattern_choices {
    const char *text, *file;
    VEC(const char *) definition_files;
    bool ignore_case, list_definitions, ambiguous, showing, dot;
    enum show show;
    size_t table_bytes;
    bool table_bytes_given;
};

extern const struct option_table pattern_options, automaton_options;

#endif
