#include "nfa/set.h"

#include <string.h>

#include "nfa/automaton.h"

bool edge_assign(struct edge *edge, struct set set) {
    edge->terminals.count = 0;
    return edge_unite(edge, set);
}

/* Merges from the back, so that no second array is needed. */
uint32_t terminals_unite(uint32_t *at, uint32_t count, struct set set) {
    size_t own = count, other = set.count;
    const size_t end = own + other;
    size_t to = end;
    while (other) {
        const uint32_t theirs = set.at[other - 1];
        if (own && at[own - 1] >= theirs) {
            other -= at[own - 1] == theirs;
            at[--to] = at[--own];
        } else {
            at[--to] = set.at[--other];
        }
    }
    memmove(at + own, at + to, (end - to) * sizeof *at);
    return (uint32_t)(own + end - to);
}

bool edge_unite(struct edge *edge, struct set set) {
    if (!vec_reserve(&edge->terminals, edge->terminals.count + set.count + 1))
        return false;
    edge->terminals.count =
        terminals_unite(edge->terminals.at, (uint32_t)edge->terminals.count, set);
    edge->context = set.context;
    return true;
}

bool edge_select(struct edge *edge, struct set set, struct set ranks) {
    if (!vec_reserve(&edge->terminals, (size_t)ranks.count + 1))
        return false;
    edge->terminals.count = 0;
    edge->context = set.context;
    for (uint32_t i = 0; i < ranks.count && ranks.at[i] < set.count; i++)
        edge->terminals.at[edge->terminals.count++] = set.at[ranks.at[i]];
    return true;
}

void edge_intersect(struct edge *edge, struct set set) {
    size_t kept = 0;
    for (size_t i = 0; i < edge->terminals.count; i++)
        if (set_find(set, edge->terminals.at[i]) != NONE)
            edge->terminals.at[kept++] = edge->terminals.at[i];
    edge->terminals.count = kept;
}

void edge_free(struct edge *edge) {
    free(edge->terminals.at);
    *edge = (struct edge){0};
}

uint32_t set_find(struct set set, uint32_t terminal) {
    uint32_t low = 0, high = set.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (set.at[middle] < terminal)
            low = middle + 1;
        else
            high = middle;
    }
    return low < set.count && set.at[low] == terminal ? low : NONE;
}

bool set_equal(struct set a, struct set b) {
    return a.count == b.count &&
           (!a.count || (a.context == b.context && !memcmp(a.at, b.at, a.count * sizeof *a.at)));
}

bool set_meets(struct set a, struct set b) {
    const struct set small = a.count < b.count ? a : b, large = a.count < b.count ? b : a;
    for (uint32_t i = 0; i < small.count; i++)
        if (set_find(large, small.at[i]) != NONE)
            return true;
    return false;
}

bool set_within(struct set part, struct set whole) {
    for (uint32_t i = 0; i < part.count; i++)
        if (set_find(whole, part.at[i]) == NONE)
            return false;
    return !part.count || part.context == whole.context;
}

struct set set_start(void) {
    static const uint32_t terminal = TERMINAL_START;
    return (struct set){&terminal, 1, CONTEXT_EDGE};
}

struct set set_end(void) {
    static const uint32_t terminal = TERMINAL_END;
    return (struct set){&terminal, 1, CONTEXT_EDGE};
}

bool set_pack(u32_vec *words, struct set set) {
    if (!vec_reserve(words, words->count + 2 + set.count))
        return false;
    words->at[words->count++] = set.context;
    words->at[words->count++] = set.count;
    for (uint32_t i = 0; i < set.count; i++)
        words->at[words->count++] = set.at[i];
    return true;
}
