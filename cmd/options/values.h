/* The arguments of options. Each of these exits with a usage error if the text is no such value. */
#ifndef CMD_VALUES_H
#define CMD_VALUES_H

#include "options.h"

uint64_t value_number(struct given given, uint64_t least, uint64_t most);

/* A number that may end in K, M or G, for powers of 1024. One above `most` counts as `most`. */
size_t value_bytes(struct given given, size_t least, size_t most);

/* A positive decimal number such as 0.5, in nanoseconds. */
uint64_t value_seconds(struct given given);

/* The text's place among the choices that the entry lists. */
unsigned value_choice(struct given given);

uint32_t value_mask(struct given given);

/* Two numbers with a mark between them, the first no greater than the second. */
void value_pair(struct given given, char mark, uint64_t least, uint64_t most, uint64_t pair[2]);

#endif
