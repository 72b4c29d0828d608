/* A query's life, and what the driver needs to know about it. */
#include "query/steps.h"

static bool prepare(struct query *query) {
    const struct automaton *const automaton = query->automaton;
    const size_t count = automaton->syntax.nodes.count;
    query->targets = calloc(count + 1, sizeof *query->targets);
    query->always = calloc(count + 1, sizeof *query->always);
    query->above = calloc(count + 1, sizeof *query->above);
    query->shown_parent = calloc(count + 1, sizeof *query->shown_parent);
    if (!query->targets || !query->always || !query->above || !query->shown_parent)
        return false;
    for (uint32_t node = 1; node < count; node++) {
        const uint32_t parent = automaton->syntax.nodes.at[node].parent;
        query->shown_parent[node] =
            automaton_shows(automaton, parent) ? parent : query->shown_parent[parent];
    }
    return true;
}

struct query *query_compile(const struct automaton *automaton, const char *text,
                            struct conversion_arguments conversions, struct reparse_error *error) {
    struct argument argument = {"query", text, 0, error};
    struct query *const query = calloc(1, sizeof *query);
    if (query)
        query->automaton = automaton;
    const bool prepared = ((query && prepare(query)) || fail_memory(error)) &&
                          (query->conversions = conversions_read(automaton, conversions, error));
    if (!prepared || (text && !query_parse(query, &argument))) {
        query_free(query);
        return NULL;
    }
    if (!text)
        query->targets[automaton->record] = query->always[automaton->record] = true;
    for (size_t node = automaton->syntax.nodes.count - 1; node > 0; node--)
        query->above[automaton->syntax.nodes.at[node].parent] |=
            query->above[node] || query->targets[node];
    return query;
}

void query_free(struct query *query) {
    if (!query)
        return;
    for (size_t i = 0; i < query->step_count; i++)
        free(query->steps[i].nodes);
    for (size_t i = 0; i < query->condition_count; i++) {
        free(query->conditions[i].string.at);
        if (query->conditions[i].pattern)
            automaton_free(query->conditions[i].pattern);
    }
    free(query->conversions);
    free(query->targets);
    free(query->always);
    free(query->above);
    free(query->shown_parent);
    free(query);
}

const bool *query_targets(const struct query *query) {
    return query->targets;
}

bool query_is_plain(const struct query *query) {
    return !query->paths;
}

const struct conversions *query_conversions(const struct query *query) {
    return query->conversions;
}

uint32_t query_gathers_within(const struct query *query, uint32_t target) {
    for (size_t i = 0; i < query->step_count; i++) {
        const struct step *const step = &query->steps[i];
        if (!step->gathers || step->filter || !step->nodes[target])
            continue;
        uint32_t holder = query->automaton->syntax.nodes.at[target].parent;
        while (!step->before->nodes[holder])
            holder = query->automaton->syntax.nodes.at[holder].parent;
        return holder;
    }
    return NONE;
}

bool query_reads_text(const struct query *query) {
    for (size_t i = 0; i < query->condition_count; i++)
        if (query->conditions[i].comparison != COMPARE_NOTHING)
            return true;
    return false;
}

static void add_flags(const struct query *query, bool *to, const bool *from) {
    for (size_t node = 0; node < query->automaton->syntax.nodes.count; node++)
        to[node] |= from[node];
}

void query_track(const struct query *query, bool *tracked) {
    add_flags(query, tracked, query->targets);
    for (size_t i = 0; i < query->step_count; i++)
        if (query->steps[i].nodes)
            add_flags(query, tracked, query->steps[i].nodes);
}
