/* A text that is all in one chunk has its true state at the start and its ending in sight. So the
 * priority DFA can run over it once, with no guess, join or pool, and once it is warm with no
 * allocation. */
#ifndef ENGINE_SHORT_TEXT_H
#define ENGINE_SHORT_TEXT_H

#include "parse/build.h"

/* It is BUILD_FULL if the sink has had nothing, because the states do not fit or the text is
 * rejected. */
enum build_outcome parse_short_text(struct cache *cache, const struct chunk *chunk,
                                    const struct sink *sink, struct reparse_error *error);

#endif
