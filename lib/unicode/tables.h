/* What patterns need of the Unicode Character Database. tables.py writes the tables. */
#ifndef UNICODE_TABLES_H
#define UNICODE_TABLES_H

#include "base/vec.h"

/* Code points, both ends included. */
struct range {
    uint32_t first, last;
};

/* A stretch of unicode_ranges. Names are in small letters without separators, and ascend. */
struct property {
    const char *name;
    uint16_t start, count;
};

/* Characters with one simple case folding form an orbit, which `next` indexes lead around.
 * Codes ascend. */
struct orbit_step {
    uint32_t code, next;
};

extern const struct range unicode_ranges[];
extern const struct property unicode_properties[];
extern const size_t unicode_property_count;
extern const struct orbit_step unicode_orbits[];
extern const size_t unicode_orbit_count;

#endif
