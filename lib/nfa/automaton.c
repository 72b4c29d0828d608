#include "nfa/automaton.h"

bool automaton_has(const struct automaton *automaton, enum node_kind kind) {
    for (size_t n = 0; n < automaton->syntax.nodes.count; n++)
        if (automaton->syntax.nodes.at[n].kind == kind)
            return true;
    return false;
}

const struct charset *automaton_charset(const struct automaton *automaton, uint32_t index) {
    const size_t own = automaton->syntax.charsets.count;
    return index < own ? &automaton->syntax.charsets.at[index]
                       : &automaton->made_sets.at[index - own];
}

bool automaton_shows(const struct automaton *automaton, uint32_t node) {
    static const uint32_t masks[] = {[NODE_GROUP] = 0,
                                     [NODE_CONCAT] = MASK_CONCAT,
                                     [NODE_UNION] = MASK_UNION,
                                     [NODE_REPEAT] = MASK_REPEAT};
    if (!node || node >= automaton->skipped)
        return false;
    const struct node *const it = &automaton->syntax.nodes.at[node];
    const enum tree_detail tree = automaton->settings.tree;
    /* Two paths that differ in their conditions must never look alike. */
    if (node_is_symbol(it) || it->kind == NODE_ATOMIC)
        return true;
    return !(automaton->settings.mask & masks[it->kind]) &&
           (tree == TREE_FULL || (tree == TREE_GROUPS ? it->group != 0 : it->name != NONE));
}

uint32_t automaton_open_after(const struct automaton *automaton, uint32_t terminal) {
    const struct vertex *const vertices = automaton->vertices.at;
    uint32_t at = vertex_after(automaton, terminal);
    while (automaton_closes_at_once(automaton, at))
        at = vertices[at].next;
    if (at == NONE || vertices[at].node >= automaton->skipped)
        return NONE;
    const struct node *const node = &automaton->syntax.nodes.at[vertices[at].node];
    const bool inside = vertices[at].kind == VERTEX_CLOSE || vertices[at].kind > VERTEX_TERMINAL;
    return inside && node->kind != NODE_TERMINAL ? vertices[at].node : node->parent;
}

/* Among records, a terminal that reads the line end reads nothing else. */
bool automaton_lacks_line_end(const struct automaton *automaton, struct set state) {
    return framing_delimits(automaton->settings.framing) && state.count &&
           !automaton_reads(automaton, state.at[0], automaton->alphabet.newline);
}

bool automaton_reads(const struct automaton *automaton, uint32_t terminal, uint32_t class) {
    const uint32_t charset = automaton->terminals.at[terminal].charset;
    if (automaton->settings.framing == FRAMING_LINES && class == automaton->alphabet.newline)
        return charset == automaton->syntax.charsets.count + FRAMING_LINE_END;
    return charset != NONE &&
           charset_has(automaton_charset(automaton, charset), automaton->alphabet.examples[class]);
}

static bool context_in(const struct automaton *automaton, uint32_t context, uint32_t charset) {
    return context != CONTEXT_EDGE && charset_has(automaton_charset(automaton, charset),
                                                  automaton->alphabet.examples[context]);
}

bool assertion_holds(enum assertion assertion, bool behind, bool ahead) {
    const bool holds[] = {[ASSERT_BEHIND] = behind,
                          [ASSERT_NOT_BEHIND] = !behind,
                          [ASSERT_AHEAD] = ahead,
                          [ASSERT_NOT_AHEAD] = !ahead,
                          [ASSERT_BOUNDARY] = behind != ahead,
                          [ASSERT_NOT_BOUNDARY] = behind == ahead};
    return holds[assertion];
}

bool automaton_passes(const struct automaton *automaton, const struct vertex *vertex,
                      uint32_t before, uint32_t after) {
    if (vertex->kind != VERTEX_ASSERTION)
        return true;
    const struct node *const node = &automaton->syntax.nodes.at[vertex->node];
    return assertion_holds((enum assertion)node->assertion,
                           context_in(automaton, before, node->charset),
                           context_in(automaton, after, node->charset));
}
