#include "parse/relation.h"

struct relation relation_unpack(const uint32_t **words) {
    const uint32_t *const head = *words;
    const struct relation relation = {head[0], head[1], head + 2};
    *words = relation.pairs;
    for (size_t i = 0; i < (size_t)2 * relation.group_count; i++)
        set_unpack(words);
    return relation;
}

bool relation_join(struct stepper *stepper, struct relation relation, struct set before,
                   u32_vec *pairs, struct edge *after) {
    after->terminals.count = 0;
    for (uint32_t i = 0; i < relation.group_count; i++) {
        const struct set last = set_unpack(&relation.pairs), first = set_unpack(&relation.pairs);
        const struct set from = step_backward(stepper, before, first);
        if (from.count &&
            !(set_pack(pairs, last) && set_pack(pairs, from) && edge_unite(after, last)))
            return false;
    }
    return true;
}

bool pairs_trace(const uint32_t *pairs, const uint32_t *end, struct set out, struct edge *in) {
    in->terminals.count = 0;
    while (pairs != end) {
        const struct set last = set_unpack(&pairs), from = set_unpack(&pairs);
        if (set_meets(last, out) && !edge_unite(in, from))
            return false;
    }
    return true;
}
