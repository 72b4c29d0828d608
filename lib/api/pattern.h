/* The inside of the public pattern. */
#ifndef API_PATTERN_H
#define API_PATTERN_H

#include "pick/pick.h"

struct reparse_pattern {
    struct automaton *automaton;
    enum pick pick;
    bool all;
    warning_vec warnings;
    const char **group_names; /* by number; NULL for 0, and for a group without a name */
};

#endif
