/* The options that say which texts are read, how, and how they are named. */
#ifndef CMD_OPTIONS_FILES_H
#define CMD_OPTIONS_FILES_H

#include "base/vec.h"
#include "entry.h"

enum name_list { LIST_NOTHING, LIST_MATCHING, LIST_OTHERS };

struct name_rule {
    const char *glob;
    bool includes;
};

typedef VEC(struct name_rule) name_rule_vec;

struct files_choices {
    enum when names;
    enum name_list listing;
    bool recursive;
    bool folder_implied; /* -r came without an operand */
    name_rule_vec file_rules, folder_rules;
    const char *label; /* for standard input, or NULL */
    const char *encoding;
    uint64_t idle; /* in nanoseconds; 0 without --idle */
};

extern const struct option_table file_options, reading_options;

#endif
