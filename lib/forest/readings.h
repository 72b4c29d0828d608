/* Lists the readings of a subforest that differ in their tracked symbols, each once, in the greedy
 * order. */
#ifndef FOREST_READINGS_H
#define FOREST_READINGS_H

#include "base/intern.h"
#include "forest/column_closure.h"
#include "forest/subforest.h"

/* Takes a tracked symbol that lies in the column. */
typedef void symbol_taker(void *self, const struct column *column, uint32_t vertex);

/* The caller sets the first five members, and zeros the rest. */
struct readings {
    struct subforest *subforest;
    const bool *tracked;
    bool by_copy; /* symbols that differ only in their iteration numbers differ */
    symbol_taker *take;
    void *self;
    uint64_t untried;     /* at least so many readings come after the latest; 0 only if none does */
    struct spool choices; /* the option taken at each fork of the latest reading */
    uint64_t forks;       /* how many of them the walk has passed */
    uint64_t turn, next_turn; /* the last fork with an option left, counted from 1 */
    struct column_closure closure;
    struct interned options;
};

/* Each hands over the symbols of one reading. readings_next needs `untried` above 0. */
bool readings_first(struct readings *readings, struct reparse_error *error);
bool readings_next(struct readings *readings, struct reparse_error *error);
void readings_free(struct readings *readings);

#endif
