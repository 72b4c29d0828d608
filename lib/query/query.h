/* Queries select matches from a tree. reparse-query(7) gives the language. */
#ifndef QUERY_QUERY_H
#define QUERY_QUERY_H

#include "query/converter.h"

/* Read-only once compiled, and shared by all threads. */
struct query;

/* A NULL text selects the records. */
struct query *query_compile(const struct automaton *automaton, const char *text,
                            struct conversion_arguments conversions, struct reparse_error *error);
void query_free(struct query *query);

/* A flag for each node that the query may select, sized like `tracked`. */
const bool *query_targets(const struct query *query);

/* Whether it selects every match of its targets. That is so without filters and positions, since
 * one match lies inside another only if its node does. */
bool query_is_plain(const struct query *query);

/* An entry for each node. */
const struct conversions *query_conversions(const struct query *query);

/* A target that is joined or mapped is selected once, at its first match, for all its matches
 * within a match of this node. For other targets it is NONE. */
uint32_t query_gathers_within(const struct query *query, uint32_t target);

/* Whether selecting needs the text. */
bool query_reads_text(const struct query *query);

/* Sets the flags of the nodes that a tree must hold for selecting. */
void query_track(const struct query *query, bool *tracked);

/* One thread's scratch space. NULL if memory ran out. */
struct selector;
struct selector *selector_new(const struct query *query);
void selector_free(struct selector *selector);

/* Forgets any failure, for the sake of another text. */
void selector_restart(struct selector *selector);

struct unconverted selector_unconverted(const struct selector *selector);

/* False stops the selection, and the visitor has then filled in the error. */
typedef bool visitor(void *self, struct tree *tree, uint64_t index, struct reparse_error *error);

/* Visits each selected match of a tree of whole units once, in preorder. The tree may hold more
 * nodes than query_track asked for. */
bool selector_run(struct selector *selector, struct tree *tree, visitor *visit, void *self,
                  struct reparse_error *error);

#endif
