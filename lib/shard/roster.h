/* The summaries of all shards of one text, checked against each other. */
#ifndef SHARD_ROSTER_H
#define SHARD_ROSTER_H

#include "shard/summary.h"

/* All zeros but for the first three is ready to read. */
struct roster {
    const struct automaton *automaton;
    const struct kernels *kernels;
    size_t count;
    struct summary *summaries; /* by file */
    size_t *seats;
    uint32_t sum; /* of them all, in whatever order */
};

/* The caller frees the roster either way. `culprit` is as in shard.h. */
bool roster_read(struct roster *roster, const int *fds, size_t *culprit,
                 struct reparse_error *error);
void roster_free(struct roster *roster);

/* Shards count from 0 here. */
static inline const struct summary *roster_summary(const struct roster *roster, size_t shard) {
    return &roster->summaries[roster->seats[shard] - 1];
}

#endif
