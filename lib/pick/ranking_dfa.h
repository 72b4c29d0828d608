/* The POSIX ranking as a lazy DFA, which reads the ids of a piece's columns from right to left.
 *
 * The ranking only ever compares ends of the same depth, and a new end is earlier than all that it
 * holds. So the ends can give way to their ranks, and then there are finitely many outlooks. A
 * state is one step of the piece: its two columns, the choice at each terminal of the earlier one,
 * and the outlook there. A run starts from STATE_ANY, as if nothing ended after the piece. */
#ifndef PICK_RANKING_DFA_H
#define PICK_RANKING_DFA_H

#include "dfa/sets.h"
#include "forest/posix_graph.h"
#include "pick/ranking.h"

/* The owner sets `sets`, and clears the DFA whenever their ids change. A run ends in STATE_DEAD if
 * some terminal leads nowhere. */
struct ranking_dfa {
    struct lazy_dfa dfa;
    const struct sets *sets;
    struct graph_finder finder;
    struct ranking ranking;
    u32_vec key;
};

/* The strategy is borrowed. The caller frees the DFA whether or not this fails. */
bool ranking_dfa_init(struct ranking_dfa *dfa, const struct automaton *automaton,
                      const struct strategy *strategy, struct reparse_error *error);
void ranking_dfa_free(struct ranking_dfa *dfa);

/* The terminals of a column that the choices speak of. */
static inline struct set ranking_dfa_column(const struct ranking_dfa *dfa, uint32_t id) {
    return posix_contenders(dfa->finder.automaton, sets_get(dfa->sets, id));
}

/* A state's words: the ids of the two columns, a choice for each source, and the packed outlook. */
enum { RANKED_FROM, RANKED_TO, RANKED_CHOICES };

/* A choice is twice the index of the best target, plus this if the choice is made outside the
 * pattern, or the match at hand ends with it. */
enum { CHOICE_OUTSIDE = 1 };

#endif
