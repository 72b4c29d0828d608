/* The inside of the public pattern. */
#ifndef API_PATTERN_H
#define API_PATTERN_H

#include "pick/pick.h"

struct reparse_pattern {
    struct automaton *automaton;
    enum pick pick;
};

#endif
