/* Counts the trees of a stretch of a piece at one table look-up a byte, as long as they are few. */
#ifndef FOREST_COUNT_DFA_H
#define FOREST_COUNT_DFA_H

#include "forest/column_graph.h"
#include "forest/middle.h"

/* In place of a count: there are many trees, the states did not fit, or the piece is damaged. */
enum { COUNT_UNKNOWN = 0 };

struct count_dfa {
    struct lazy_dfa dfa;
    struct graph_finder *finder;
    uint32_t many; /* counts go no higher; at least 2 */
    const struct sets *sets;
    uint64_t generation;
    u32_vec paths, key;
    bool out_of_memory; /* the counts are then unknown, and the caller is to fail */
};

/* The finder and the strategy are borrowed. */
void count_dfa_init(struct count_dfa *dfa, struct graph_finder *finder,
                    const struct strategy *strategy, uint32_t many);
void count_dfa_free(struct count_dfa *dfa);

/* Precedes the counts in a piece. False if memory ran out. */
bool count_dfa_adopt(struct count_dfa *dfa, const struct piece *piece);

/* Not under --whole: the trees of the match that opens in one step and closes in another. */
uint32_t count_dfa_match(struct count_dfa *dfa, const struct piece *piece, size_t opens,
                         size_t closes);

/* Under --whole, `from` must be a column of one terminal. The first gives the paths from there to
 * another such column. The second gives the first step, up to `to`, that may have several segments.
 */
uint32_t count_dfa_between(struct count_dfa *dfa, const struct piece *piece, size_t from,
                           size_t to);
size_t count_dfa_find_several(struct count_dfa *dfa, const struct piece *piece, size_t from,
                              size_t to);

#endif
