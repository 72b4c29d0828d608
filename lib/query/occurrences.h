/* How often nodes can match, judged by the pattern alone. */
#ifndef QUERY_OCCURRENCES_H
#define QUERY_OCCURRENCES_H

#include "syntax/syntax.h"

/* The most matches of the listed nodes that one match of `holder` can hold, or UNBOUNDED. The list
 * ascends and lies within the holder, which may itself be listed. */
uint32_t most_occurrences(const struct syntax *syntax, uint32_t holder, const uint32_t *nodes,
                          size_t count);

#endif
