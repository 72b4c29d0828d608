/* From the pattern that the options name to an automaton, for recomp and regrep. */
#ifndef CMD_COMPILE_H
#define CMD_COMPILE_H

#include "report.h"

/* Reports its own failure. */
struct automaton *compile_pattern(const struct options *options);

/* Likewise, and fills in what may explain a search that finds nothing, for show_hint to print. */
struct automaton *compile_with_hint(const struct options *options, struct reparse_error *hint);
void show_hint(const struct options *options, const struct reparse_error *hint);

/* Whether the options ask about the pattern itself, which describe_pattern then answers. */
bool asks_about_pattern(const struct options *options);
enum status describe_pattern(const struct options *options);

#endif
