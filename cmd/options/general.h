/* The options of every program. */
#ifndef CMD_OPTIONS_GENERAL_H
#define CMD_OPTIONS_GENERAL_H

#include "entry.h"

extern const struct option_table quiet_options, help_options;

#endif
