/* What the options mean together. */
#ifndef CMD_SETTLE_H
#define CMD_SETTLE_H

#include "options.h"

/* The names of the options that were given, of each set that allows only one. */
struct choices {
    const char *output, *framing;
    bool count, limited;
};

/* Exits with a usage error if some conflict, and else fills in what they imply. */
void settle_options(struct options *options, const struct choices *choices);

#endif
