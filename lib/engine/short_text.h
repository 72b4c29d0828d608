/* A text that is all in one chunk has its true state at the start and its ending in sight. So the
 * priority DFA can run over it once, with no guess, join or pool, and once it is warm with no
 * allocation, whether the text is accepted or not. */
#ifndef ENGINE_SHORT_TEXT_H
#define ENGINE_SHORT_TEXT_H

#include "parse/build.h"
#include "parse/ending.h"

/* What is known of the latest such text. The owner sets the first two, in one that is otherwise all
 * zeros. */
struct short_text {
    struct cache *cache;
    const struct chunk *chunk;
    size_t room; /* the cache has been sized for any shorter text */
    struct ending ending;
    uint32_t rank;            /* of the greedy thread in the last column */
    struct edge stopped, out; /* if it is rejected: the last live state, and the edge there */
};

void short_text_free(struct short_text *text);

/* Runs over the chunk, and finds its ending. It is BUILD_FULL if the states do not fit. The others
 * may follow once this is BUILT. */
enum build_outcome short_text_read(struct short_text *text, struct reparse_error *error);

/* The marks of the entire greedy tree, or of its part before the rejection. Steps past the ending's
 * length lie at that length. */
struct mark_list short_text_marks(const struct short_text *text);

/* Gives the sink those marks as pieces. */
bool short_text_deliver(const struct short_text *text, const struct sink *sink,
                        struct reparse_error *error);

/* Says why the text was not accepted. */
void short_text_reject(const struct short_text *text, struct reparse_error *error);

#endif
