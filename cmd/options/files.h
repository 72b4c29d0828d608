/* The options that say which texts are read, and how they are named. */
#ifndef CMD_OPTIONS_FILES_H
#define CMD_OPTIONS_FILES_H

#include "entry.h"

struct files_choices {
    enum when names;
    const char *encoding;
};

extern const struct option_table file_options, reading_options;

#endif
