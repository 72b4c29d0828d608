/* The options that say what is asked of the forest, and how the answer is printed. */
#ifndef CMD_OPTIONS_ANSWER_H
#define CMD_OPTIONS_ANSWER_H

#include "base/vec.h"
#include "entry.h"

struct answer_choices {
    const char *output; /* the name of the option that chose the output, or NULL */
    bool count, limited, compact;
    enum when colour;
    VEC(const char *) conversions;
};

extern const struct option_table answer_options, view_options;

#endif
