/* A text too big for one machine, cut anywhere into shards. Each step reads and writes streams.
 *
 * A cut may fall inside a character, a CRLF or the byte-order mark. So the few bytes at each end of
 * a shard, its fringes, travel in its summary, and the join parses the seams that they form. The
 * rest, its core, holds whole characters. */
#ifndef SHARD_SHARD_H
#define SHARD_SHARD_H

#include "answer/answer.h"
#include "format/reader.h"

/* Shard `index` of `count`, from 1: a regular file, or if `ranged`, bytes [start, end) of one. */
struct shard {
    uint32_t index, count;
    int fd;
    bool ranged;
    uint64_t start, end;
};

bool shard_summarize(const struct automaton *automaton, const struct shard *shard,
                     const struct run_options *run, int out, struct reparse_error *error);

/* Where several files are read, `*culprit` gets the index of the one that an error is about, or
 * their count. They may come in any order. */

/* A text that is rejected still gets a plan, by which the shard at fault can say where. */
bool shard_join(const struct automaton *automaton, const int *summaries, size_t count,
                const struct run_options *run, int out, size_t *culprit,
                struct reparse_error *error);

/* `plan` has been started. With `out` negative, nothing is written. `*plan_sound` tells whether an
 * error is about the text or the plan. */
bool shard_build(const struct automaton *automaton, struct stream *plan, const struct shard *shard,
                 const struct run_options *run, int out, bool *plan_sound,
                 struct reparse_error *error);

/* Answers from a shard's forest as far as that can be done alone. `forest` has been started. */
bool shard_answer(const struct automaton *automaton, struct stream *forest,
                  const struct request *request, const struct run_options *run, int out,
                  struct reparse_error *error);

bool shard_merge(const int *parts, size_t count, const struct request *request,
                 const struct run_options *run, struct destination destination,
                 struct findings *findings, size_t *culprit, struct reparse_error *error);

#endif
