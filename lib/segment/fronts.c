/* A breadth-first search that lets two trails through each symbol reaches a terminal twice exactly
 * if several segments lead there, and its trails spell two of them. */
#include "segment/fronts.h"

bool fronts_init(struct fronts *fronts, const struct automaton *automaton,
                 struct reparse_error *error) {
    *fronts = (struct fronts){0};
    if (!contexts_find(&fronts->contexts, automaton, error) ||
        !segments_build(&fronts->graph, automaton, true, error))
        return false;
    fronts->known = calloc(automaton->terminals.count * fronts->contexts.count, sizeof(uint32_t));
    fronts->arrivals = calloc(fronts->graph.symbols.count, 1);
    return (fronts->known && fronts->arrivals) || fail_memory(error);
}

void fronts_free(struct fronts *fronts) {
    contexts_free(&fronts->contexts);
    segments_free(&fronts->graph);
    intern_free(&fronts->lists);
    free(fronts->signatures.at);
    free(fronts->known);
    free(fronts->arrivals);
    free(fronts->trails.at);
    free(fronts->words.at);
}

static bool is_terminal(const struct fronts *fronts, uint32_t symbol) {
    return symbol < fronts->contexts.automaton->terminals.count;
}

static bool trace(struct fronts *fronts, uint32_t from, uint32_t before, uint32_t after) {
    const struct segments *const graph = &fronts->graph;
    while (fronts->trails.count)
        fronts->arrivals[fronts->trails.at[--fronts->trails.count].symbol] = 0;
    bool ok = vec_push(&fronts->trails, (struct front_serial){from, NONE});
    for (uint32_t serial = 0; ok && serial < fronts->trails.count; serial++) {
        if (serial && is_terminal(fronts, fronts->trails.at[serial].symbol))
            continue;
        const struct symbol symbol = graph->symbols.at[fronts->trails.at[serial].symbol];
        fronts->steps += symbol.count;
        for (uint32_t i = 0; ok && i < symbol.count; i++) {
            const uint32_t to = graph->followers.at[symbol.first + i];
            if (fronts->arrivals[to] == 2 ||
                !contexts_allow(&fronts->contexts, graph->symbols.at[to].vertex, before, after))
                continue;
            fronts->arrivals[to]++;
            ok = vec_push(&fronts->trails, (struct front_serial){to, serial});
        }
    }
    return ok;
}

static bool add_entries(struct fronts *fronts, uint32_t after) {
    for (size_t serial = 1; serial < fronts->trails.count; serial++) {
        const uint32_t to = fronts->trails.at[serial].symbol;
        if (is_terminal(fronts, to) && fronts->arrivals[to] &&
            !vec_push(&fronts->words, front_entry(to, after, fronts->arrivals[to] == 2)))
            return false;
        fronts->arrivals[to] = 0;
    }
    return true;
}

static uint64_t signature(struct fronts *fronts) {
    const struct automaton *const automaton = fronts->contexts.automaton;
    const uint32_t classes = automaton->alphabet.class_count;
    uint64_t bits = 0;
    for (size_t i = 0; i < fronts->words.count && ~bits & ~FRONT_END_BIT; i++) {
        const uint32_t terminal = entry_terminal(fronts->words.at[i]);
        if (terminal == TERMINAL_END) /* which comes first */
            bits |= FRONT_END_BIT;
        else
            for (uint32_t class = 0; class < classes; class ++)
                if (!(bits & front_bit(class)) && automaton_reads(automaton, terminal, class))
                    bits |= front_bit(class);
        fronts->steps += classes;
    }
    return bits;
}

uint32_t fronts_after(struct fronts *fronts, uint32_t terminal, uint32_t before) {
    uint32_t *const known = &fronts->known[(size_t)terminal * fronts->contexts.count + before];
    if (*known)
        return *known - 1;
    fronts->words.count = 0;
    for (uint32_t after = 0; after < fronts->contexts.count; after++)
        if (!trace(fronts, terminal, before, after) || !add_entries(fronts, after))
            return NONE;
    sort_u32(fronts->words.at, fronts->words.count);
    const uint32_t list = intern(&fronts->lists, fronts->words.at, fronts->words.count);
    if (list == fronts->signatures.count && !vec_push(&fronts->signatures, signature(fronts)))
        return NONE;
    *known = list + 1;
    return list;
}

bool fronts_spell(struct fronts *fronts, uint32_t from, uint32_t before, uint32_t to,
                  uint32_t after, bool *other, u32_vec *vertices) {
    if (!trace(fronts, from, before, after))
        return false;
    const struct front_serial *const trails = fronts->trails.at;
    const bool second = *other && fronts->arrivals[to] == 2;
    *other &= !second;
    uint32_t last = 0;
    for (uint32_t left = 1U + second; left;)
        left -= trails[++last].symbol == to;
    size_t end = vertices->count;
    for (uint32_t serial = last; serial; serial = trails[serial].previous)
        end++;
    if (!vec_reserve(vertices, end))
        return false;
    vertices->count = end;
    for (uint32_t serial = last; serial; serial = trails[serial].previous)
        vertices->at[--end] = fronts->graph.symbols.at[trails[serial].symbol].vertex;
    return true;
}
