/* The options that parse damaged text. They set only members of the request. */
#ifndef CMD_OPTIONS_REPAIR_H
#define CMD_OPTIONS_REPAIR_H

#include "entry.h"

/* It settles after the framing and the answer. */
extern const struct option_table repair_options;

#endif
