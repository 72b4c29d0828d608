/* The paper's reach phase: what can be found out about a chunk without knowing the state before it.
 *
 * The paper finds what the chunk does to every state, which is a relation (relation.h). Usually one
 * forward pass from a guessed state is enough, since the true run soon agrees with it. */
#ifndef PARSE_REACH_H
#define PARSE_REACH_H

#include "parse/worker.h"

/* Prepares the worker's chunk for a method of joining, or for a slower one if the states do not
 * fit. The sink may be NULL. */
bool reach_chunk(struct parse_worker *worker, enum join_method method, const struct sink *sink,
                 struct reparse_error *error);

/* A forward pass of the set DFA from the state in column 0, which leaves its intervals in the
 * cache. The survey is NULL unless it is at hand. False if the DFA filled up. */
bool reach_forward(struct cache *cache, const struct forward *forward, const struct survey *survey,
                   bool may_skip);

/* Fills in the true columns of only the last interval, if the strategy allows and that can be done
 * without the state before. */
bool reach_window(struct cache *cache, const struct forward *forward);

/* Whether columns that the prefilter has skipped can be filled in truly enough for the sink. */
bool may_skip_for(const struct cache *cache, const struct sink *sink, const uint8_t *text,
                  size_t length);

/* Writes the columns between the intervals, up to column `length`. */
void fill_gaps(struct cache *cache, uint16_t *columns, size_t length);

/* The same pass for the priority DFA. */
bool reach_by_priority(struct cache *cache, const struct forward *forward,
                       const struct survey *survey);

/* Whether the priority DFA is to be tried on so many more bytes. */
bool priority_is_due(struct cache *cache, size_t length);

/* Flushes the priority DFA after a pass has filled it, and tells whether it was too full before for
 * the pass to have had a fair chance. If not, it is left aside for a while, or takes the coming
 * chunks in slices. */
bool priority_overflowed(struct cache *cache, bool *retry, struct reparse_error *error);

/* How much of a text the join by relations takes. The rest stays in the tail, for a pause to
 * decide. */
size_t related_share(const struct cache *cache, const uint8_t *text, size_t length);

/* Finds the relations for that share of the worker's chunk. */
bool relate_chunk(struct parse_worker *worker, struct reparse_error *error);

/* Appends relations that cover the text, each for at most `limit` bytes, or fewer if the cache
 * cannot hold the states of so many. Clears `*converged` if it could not, or if the backward runs
 * of a relation stayed apart for more than `horizon` bytes. */
bool reach_text(struct cache *cache, const uint8_t *text, size_t length, size_t limit,
                size_t horizon, u32_vec *relations, bool *converged, struct reparse_error *error);

#endif
