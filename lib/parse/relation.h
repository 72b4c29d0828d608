/* What a text does to every state, and how the join composes that. */
#ifndef PARSE_RELATION_H
#define PARSE_RELATION_H

#include "nfa/step.h"

/* Relates the terminals that read a text's last character to those that read its first. `pairs`
 * holds two packed sets for each group: the last ones, and the first ones that lead to each of
 * them. Starting at the first character, not before it, leaves out the context, which is not known.
 */
struct relation {
    uint32_t length; /* of the text, in bytes */
    uint32_t group_count;
    const uint32_t *pairs;
};

/* Relations lie end to end in an array of words, as those two numbers and the pairs. This moves
 * past one. */
struct relation relation_unpack(const uint32_t **words);

/* The paper's join for one relation. From the true state before it, appends the groups that can
 * happen, with terminals of that state in place of the first ones, and stores the state after. */
bool relation_join(struct stepper *stepper, struct relation relation, struct set before,
                   u32_vec *pairs, struct edge *after);

/* From such pairs, up to `end`, and a clean edge after them: the clean edge before. */
bool pairs_trace(const uint32_t *pairs, const uint32_t *end, struct set out, struct edge *in);

#endif
