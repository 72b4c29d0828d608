/* The options that give the pattern, shape its automaton or ask about it. */
#ifndef CMD_OPTIONS_PATTERN_H
#define CMD_OPTIONS_PATTERN_H

#include "entry.h"
#include "explain/show.h"

struct pattern_operand {
    enum { PATTERN_ITSELF, PATTERN_FILE, PATTERN_LIST } kind; /* -e, -f or --patterns */
    const char *text;
};

struct pattern_choices {
    VEC(struct pattern_operand) given;
    const char *file; /* the operand that names the pattern file, if no option gives a pattern */
    enum dialect dialect;
    bool literal, words;
    VEC(const char *) definition_files;
    bool ignore_case, list_definitions, ambiguous, showing, dot;
    enum show show;
    size_t table_bytes;
    bool table_bytes_given;
};

static inline size_t pattern_operand_count(const struct pattern_choices *choices) {
    return MAX(choices->given.count, 1);
}

static inline struct pattern_operand pattern_operand(const struct pattern_choices *choices,
                                                     size_t index) {
    return choices->given.count ? choices->given.at[index]
                                : (struct pattern_operand){PATTERN_FILE, choices->file};
}

extern const struct option_table pattern_options, automaton_options;

#endif
