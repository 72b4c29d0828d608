/* What a caller can learn of a compiled pattern. Nothing here allocates or recurses. */
#include "api/pattern.h"

/* A hint about a search that has found nothing is for the programs alone. */
const struct reparse_error *reparse_warning(const struct reparse_pattern *pattern, size_t index) {
    for (size_t i = 0; i < pattern->warnings.count; i++)
        if (!pattern->warnings.at[i].if_nothing_found && !index--)
            return &pattern->warnings.at[i].report;
    return NULL;
}

uint32_t reparse_group_count(const struct reparse_pattern *pattern) {
    return pattern->automaton->syntax.group_count;
}

const char *reparse_group_name(const struct reparse_pattern *pattern, uint32_t group) {
    return group <= reparse_group_count(pattern) ? pattern->group_names[group] : NULL;
}

enum reparse_type reparse_node_type(const struct reparse_pattern *pattern, uint32_t node) {
    static const enum reparse_type types[] = {[FIELD_TEXT] = REPARSE_TEXT,
                                              [FIELD_INT] = REPARSE_INT,
                                              [FIELD_FLOAT] = REPARSE_FLOAT,
                                              [FIELD_HEX] = REPARSE_HEX};
    const struct syntax *const syntax = &pattern->automaton->syntax;
    return node < syntax->nodes.count ? types[syntax->nodes.at[node].type] : REPARSE_TEXT;
}

/* The first named node in [from, end), or `end`. */
static uint32_t next_named(const struct node *nodes, uint32_t from, uint32_t end) {
    while (from < end && nodes[from].name == NONE)
        from++;
    return from;
}

/* The first outermost named node in [from, end) with this name, or `end`. */
static uint32_t next_alike(const struct node *nodes, uint32_t from, uint32_t end, uint32_t name) {
    while ((from = next_named(nodes, from, end)) < end && nodes[from].name != name)
        from = nodes[from].end;
    return from;
}

/* How many matches of a node one of the holder can have: 0, 1, or 2 for more. */
static unsigned most_within(const struct node *nodes, uint32_t node, uint32_t holder) {
    unsigned most = 1;
    while (node != holder && most)
        if (nodes[node = nodes[node].parent].kind == NODE_REPEAT)
            most = MIN(most * MIN(nodes[node].max, 2), 2);
    return most;
}

/* A name repeats if one of its nodes does, or if two are not alternatives. Any two nodes part where
 * two neighbours between them do, so neighbours are enough. */
static bool field_repeats(const struct node *nodes, uint32_t holder, uint32_t first) {
    const uint32_t end = nodes[holder].end;
    for (uint32_t node = first, around = NONE; node < end;
         node = next_alike(nodes, nodes[node].end, end, nodes[first].name)) {
        const unsigned most = most_within(nodes, node, holder);
        if (!most)
            continue;
        while (around != NONE && nodes[around].end <= node)
            around = nodes[around].parent;
        if (most > 1 || (around != NONE && nodes[around].kind != NODE_UNION))
            return true;
        around = node;
    }
    return false;
}

const char *reparse_field(const struct reparse_pattern *pattern, uint32_t node, size_t index,
                          int *repeats) {
    const struct syntax *const syntax = &pattern->automaton->syntax;
    const struct node *const nodes = syntax->nodes.at;
    if (node >= syntax->nodes.count)
        return NULL;
    const uint32_t end = nodes[node].end;
    uint32_t highest = 0; /* names are numbered as they appear, so a higher one is new */
    for (uint32_t at = node + 1; (at = next_named(nodes, at, end)) < end; at = nodes[at].end) {
        const uint32_t name = nodes[at].name;
        const bool is_first = name > highest || next_alike(nodes, node + 1, end, name) == at;
        highest = MAX(highest, name);
        if (!is_first || index--)
            continue;
        if (repeats)
            *repeats = field_repeats(nodes, node, at);
        return syntax->names.at[name];
    }
    return NULL;
}
