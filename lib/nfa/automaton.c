#include "nfa/automaton.h"

#include "base/utf8.h"
#include "nfa/expand.h"

static bool make_framing_sets(struct automaton *automaton, uint32_t last) {
    struct charset *const sets = automaton->framing_sets;
    return vec_push(&sets[FRAMING_ANY].ranges, (struct range){0, last}) &&
           vec_push(&sets[FRAMING_LINE_END].ranges, (struct range){'\n', '\n'}) &&
           vec_push(&sets[FRAMING_NOT_LINE_END].ranges, (struct range){0, '\n' - 1}) &&
           vec_push(&sets[FRAMING_NOT_LINE_END].ranges, (struct range){'\n' + 1, last});
}

/* Vertex v's sources are those from source_ends[v] to source_ends[v + 1]. */
static bool list_sources(struct automaton *automaton) {
    const size_t count = automaton->vertices.count;
    uint32_t *const ends = automaton->source_ends = calloc(count + 2, sizeof *ends);
    uint32_t *const sources = automaton->sources = calloc(2 * count + 1, sizeof *sources);
    if (!ends || !sources)
        return false;
    for (int filling = 0; filling < 2; filling++) {
        for (uint32_t v = 0; v < count; v++) {
            const uint32_t targets[] = {automaton->vertices.at[v].next,
                                        automaton->vertices.at[v].other};
            for (size_t i = 0; i < LENGTH(targets); i++)
                if (targets[i] != NONE && filling)
                    sources[ends[targets[i] + 1]++] = v;
                else if (targets[i] != NONE)
                    ends[targets[i] + 2]++;
        }
        for (size_t v = 1; !filling && v < count + 2; v++)
            ends[v] += ends[v - 1];
    }
    return true;
}

static bool build(struct automaton *automaton, struct reparse_error *error) {
    const struct settings *const settings = &automaton->settings;
    const uint32_t last = settings->bytes ? UINT8_MAX : UTF8_INVALID;
    automaton->skipped = (uint32_t)automaton->syntax.nodes.count;
    automaton->crlf = !settings->exact && !automaton->syntax.writes_cr;
    if (settings->framing == FRAMING_WHOLE && automaton->syntax.nodes.at[1].kind == NODE_REPEAT)
        automaton->record = 2;
    if (!alphabet_build(&automaton->alphabet, &automaton->syntax, last, error) ||
        !expand_pattern(automaton, error))
        return false;
    /* To its assertions, a line is the whole text. */
    if (settings->framing == FRAMING_LINES)
        automaton->alphabet.contexts[automaton->alphabet.newline] = CONTEXT_EDGE;
    return (make_framing_sets(automaton, last) && expand_framing(automaton) &&
            list_sources(automaton)) ||
           fail_memory(error);
}

struct automaton *automaton_new(struct syntax *syntax, const struct settings *settings,
                                struct reparse_error *error) {
    struct automaton *const automaton = calloc(1, sizeof *automaton);
    if (!automaton) {
        syntax_free(syntax);
        fail_memory(error);
        return NULL;
    }
    automaton->syntax = *syntax;
    *syntax = (struct syntax){0};
    automaton->settings = *settings;
    automaton->settings.exact |= settings->bytes;
    automaton->settings.empty_loops = MAX(settings->empty_loops, 1);
    if (build(automaton, error))
        return automaton;
    automaton_free(automaton);
    return NULL;
}

struct automaton *automaton_compile(const uint8_t *pattern, size_t length,
                                    const struct syntax_options *options,
                                    const struct settings *settings, struct reparse_error *error) {
    struct syntax syntax = {0};
    if (syntax_parse(&syntax, pattern, length, options, error))
        return automaton_new(&syntax, settings, error);
    syntax_free(&syntax);
    return NULL;
}

void automaton_free(struct automaton *automaton) {
    if (!automaton)
        return;
    syntax_free(&automaton->syntax);
    alphabet_free(&automaton->alphabet);
    free(automaton->vertices.at);
    free(automaton->terminals.at);
    free(automaton->copies.at);
    free(automaton->source_ends);
    free(automaton->sources);
    for (size_t i = 0; i < LENGTH(automaton->framing_sets); i++)
        free(automaton->framing_sets[i].ranges.at);
    free(automaton->tables.at);
    free(automaton);
}

const struct charset *automaton_charset(const struct automaton *automaton, uint32_t index) {
    const size_t own = automaton->syntax.charsets.count;
    return index < own ? &automaton->syntax.charsets.at[index]
                       : &automaton->framing_sets[index - own];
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
    if (node_is_leaf(it))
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
    const bool inside = vertices[at].kind == VERTEX_CLOSE || vertices[at].kind > VERTEX_TERMINAL;
    return inside ? vertices[at].node : automaton->syntax.nodes.at[vertices[at].node].parent;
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

bool automaton_passes(const struct automaton *automaton, const struct vertex *vertex,
                      uint32_t before, uint32_t after) {
    if (vertex->kind != VERTEX_ASSERTION)
        return true;
    const struct node *const node = &automaton->syntax.nodes.at[vertex->node];
    const bool behind = context_in(automaton, before, node->charset);
    const bool ahead = context_in(automaton, after, node->charset);
    const bool holds[] = {[ASSERT_BEHIND] = behind,
                          [ASSERT_NOT_BEHIND] = !behind,
                          [ASSERT_AHEAD] = ahead,
                          [ASSERT_NOT_AHEAD] = !ahead,
                          [ASSERT_BOUNDARY] = behind != ahead,
                          [ASSERT_NOT_BOUNDARY] = behind == ahead};
    return holds[node->assertion];
}
