/* Backward runs, one from each terminal of a state, with those that meet merged. Where only one is
 * left, the column is the same whatever text follows, and so is final. */
#ifndef DFA_RUNS_H
#define DFA_RUNS_H

#include "base/vec.h"

/* All zeros is ready. */
struct runs {
    u32_vec states, entries; /* of each distinct run: where it is, and a terminal's index */
    u32_vec merged;          /* by that index: the one whose run it fell in with, or itself */
    u32_vec holder;          /* by state; all zeros between steps */
};

/* Makes so many runs, whose states stay below the bound; the caller then sets those. False if
 * memory ran out. */
bool runs_start(struct runs *runs, uint32_t count, size_t bound);
void runs_free(struct runs *runs);

/* Merges the runs that are in one state. */
void runs_merge(struct runs *runs);

/* The entry of the run that the state's terminal of this index is now part of. */
uint32_t runs_entry(struct runs *runs, uint32_t index);

#endif
