/* The paper's split phase: gives each worker in turn the next chunk of the text. Where to cut is
 * the business of text/source.h. */
#ifndef PARSE_SPLIT_H
#define PARSE_SPLIT_H

#include "parse/worker.h"

/* A worker with room for a chunk, and as yet no cache. NULL if memory ran out. */
struct parse_worker *parse_worker_new(const struct run_options *run);
void parse_worker_free(struct parse_worker *worker);

/* Chunks are claimed on one thread at a time. Those of a file are then read on many. */
bool split_claim(struct source *source, const struct run_options *run, struct parse_worker *worker,
                 struct reparse_error *error);
bool split_read(const struct source *source, struct parse_worker *worker,
                struct reparse_error *error);

#endif
