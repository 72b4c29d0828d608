/* The summaries of all shards of one text, checked against each other. */
#ifndef SHARD_SUMMARIES_H
#define SHARD_SUMMARIES_H

#include "shard/summary.h"

/* All zeros but for the first three is ready to read. */
struct summaries {
    const struct automaton *automaton;
    const struct run_options *run;
    size_t count;
    struct summary *summaries; /* by file */
    size_t *files_by_shard;
    uint32_t sum; /* of them all, in whatever order */
};

/* The caller frees the summaries either way. `culprit` is as in shard.h. */
bool summaries_read(struct summaries *summaries, const int *fds, size_t *culprit,
                    struct reparse_error *error);
void summaries_free(struct summaries *summaries);

/* Shards count from 0 here. */
static inline const struct summary *summaries_summary(const struct summaries *summaries,
                                                      size_t shard) {
    return &summaries->summaries[summaries->files_by_shard[shard] - 1];
}

#endif
