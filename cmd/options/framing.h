/* The options that say how the pattern is laid over the text. */
#ifndef CMD_OPTIONS_FRAMING_H
#define CMD_OPTIONS_FRAMING_H

#include "entry.h"

struct framing_choices {
    const char *chosen; /* the name of the option that chose the framing, or NULL */
};

extern const struct option_table framing_options;

#endif
