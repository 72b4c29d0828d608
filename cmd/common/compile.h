/* From the pattern that the options name to an automaton, for recomp and regrep. */
#ifndef CMD_COMPILE_H
#define CMD_COMPILE_H

#include "report.h"

/* Reports its own failure. */
struct automaton *compile_pattern(const struct options *options);

/* Whether the options ask about the pattern itself, which describe_pattern then answers. */
bool asks_about_pattern(const struct options *options);
enum status describe_pattern(const struct options *options);

#endif
