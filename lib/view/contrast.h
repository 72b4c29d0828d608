/* How two readings of one stretch differ in their named groups. */
#ifndef VIEW_CONTRAST_H
#define VIEW_CONTRAST_H

#include "base/buffer.h"
#include "nfa/automaton.h"

enum { CONTRAST_NAMES = 8 };

/* Distinct names in order of arrival, up to one past the limit. NONE is outside all named groups.
 */
struct name_list {
    uint32_t names[CONTRAST_NAMES + 1];
    size_t count;
};

/* All zeros is empty. */
struct contrast {
    u32_vec parentheses[2];      /* of each reading in this column: name * 2, + 1 for a close */
    uint32_t reader[2];          /* the name that its character falls in */
    struct name_list readers[2]; /* those of the stretch, where the two were not the same */
    struct name_list moved;      /* the groups that open or close differently */
    bool failed;                 /* memory ran out */
};

/* Takes the next vertex of reading 0 or 1. */
void contrast_pass(struct contrast *contrast, const struct automaton *automaton, size_t reading,
                   uint32_t index);

/* Both readings have come to the terminal that ends a column. */
void contrast_compare(struct contrast *contrast);

/* Prints the line for the stretch, and starts the next. False if memory ran out on the way. */
bool contrast_print(struct contrast *contrast, const struct syntax *syntax, struct buffer *out);
void contrast_free(struct contrast *contrast);

#endif
