/* From syntax to automaton: the alphabet, the graph, its framing, and the conditions. */
#include <string.h>

#include "base/utf8.h"
#include "compile/expand.h"
#include "compile/product.h"

static bool make_framing_sets(struct automaton *automaton, uint32_t last) {
    for (int i = FRAMING_ANY; i <= FRAMING_NOT_LINE_END; i++)
        if (!vec_push(&automaton->made_sets, (struct charset){0}))
            return false;
    struct charset *const sets = automaton->made_sets.at;
    return vec_push(&sets[FRAMING_ANY].ranges, (struct range){0, last}) &&
           vec_push(&sets[FRAMING_LINE_END].ranges, (struct range){'\n', '\n'}) &&
           vec_push(&sets[FRAMING_NOT_LINE_END].ranges, (struct range){0, '\n' - 1}) &&
           vec_push(&sets[FRAMING_NOT_LINE_END].ranges, (struct range){'\n' + 1, last});
}

static bool build_graph(struct automaton *automaton, struct reparse_error *error) {
    struct layout layout = {0};
    const bool built = expand_pattern(automaton, &layout, error) &&
                       ((expand_framing(automaton, layout.close) && list_sources(automaton)) ||
                        fail_memory(error)) &&
                       (!automaton->has_conditions || product_build(automaton, &layout, error));
    layout_free(&layout);
    return built;
}

static bool build(struct automaton *automaton, struct reparse_error *error) {
    const struct settings *const settings = &automaton->settings;
    const uint32_t last = settings->bytes ? UINT8_MAX : UTF8_INVALID;
    if (settings->framing == FRAMING_RECORDS && !automaton->record_start.nodes.count)
        return fail(error, REPARSE_BAD_REQUEST, "records need a pattern for their start");
    automaton->skipped = (uint32_t)automaton->syntax.nodes.count;
    automaton->has_keep = automaton_has(automaton, NODE_KEEP);
    automaton->has_conditions = settings->framing == FRAMING_RECORDS ||
                                automaton_has(automaton, NODE_LOOK) ||
                                automaton_has(automaton, NODE_ATOMIC);
    if (settings->framing == FRAMING_WHOLE && automaton->syntax.nodes.at[1].kind == NODE_REPEAT)
        automaton->record = 2;
    if (!alphabet_build(&automaton->alphabet, &automaton->syntax, &automaton->record_start, last,
                        error))
        return false;
    if (settings->framing == FRAMING_LINES)
        alphabet_end_lines(&automaton->alphabet);
    return (make_framing_sets(automaton, last) || fail_memory(error)) &&
           build_graph(automaton, error);
}

static void automaton_clear(struct automaton *automaton) {
    if (!automaton->borrows_syntax) {
        syntax_free(&automaton->syntax);
        syntax_free(&automaton->record_start);
    }
    alphabet_free(&automaton->alphabet);
    free_graph(automaton);
    free(automaton->copies.at);
    for (size_t i = 0; i < automaton->made_sets.count; i++) {
        free(automaton->made_sets.at[i].ranges.at);
        free(automaton->made_sets.at[i].spelling);
    }
    free(automaton->made_sets.at);
    free(automaton->tables.at);
}

/* Takes over whatever the draft owns. */
static struct automaton *finish(struct automaton *draft, struct reparse_error *error) {
    struct automaton *const automaton = malloc(sizeof *automaton);
    if (automaton && build(draft, error)) {
        *automaton = *draft;
        return automaton;
    }
    if (!automaton)
        fail_memory(error);
    automaton_clear(draft);
    free(automaton);
    return NULL;
}

struct automaton *automaton_new_with_start(struct syntax *syntax, struct syntax *record_start,
                                           const struct settings *settings,
                                           struct reparse_error *error) {
    struct automaton draft = {.syntax = *syntax, .settings = *settings};
    *syntax = (struct syntax){0};
    draft.record_start = *record_start;
    *record_start = (struct syntax){0};
    draft.settings.record_start = NULL;
    draft.settings.exact |= settings->bytes;
    draft.settings.empty_loops = MAX(settings->empty_loops, 1);
    draft.crlf = !draft.settings.exact && !draft.syntax.writes_cr && !draft.record_start.writes_cr;
    return finish(&draft, error);
}

struct automaton *automaton_reframed(const struct automaton *automaton, enum framing framing,
                                     bool strict, struct reparse_error *error) {
    struct automaton draft = {.syntax = automaton->syntax,
                              .settings = automaton->settings,
                              .borrows_syntax = true,
                              .crlf = automaton->crlf};
    if (framing == FRAMING_RECORDS)
        draft.record_start = automaton->record_start;
    draft.settings.framing = framing;
    draft.settings.strict = strict;
    return finish(&draft, error);
}

/* The options that choose a dialect hold for this pattern too. */
static bool parse_record_start(struct syntax *syntax, const char *pattern,
                               const struct syntax_options *options, struct reparse_error *error) {
    const struct syntax_options own = {.ignore_case = options->ignore_case,
                                       .bytes = options->bytes,
                                       .definitions = options->definitions,
                                       .dialect = options->dialect};
    const struct pattern_text text = {(const uint8_t *)pattern, strlen(pattern),
                                      .source = "the record's start"};
    return syntax_parse_all(syntax, &text, 1, &own, error);
}

struct automaton *automaton_new(struct syntax *syntax, const struct settings *settings,
                                struct reparse_error *error) {
    return automaton_new_with_start(syntax, &(struct syntax){0}, settings, error);
}

struct automaton *automaton_compile(const uint8_t *pattern, size_t length,
                                    const struct syntax_options *options,
                                    const struct settings *settings, struct reparse_error *error) {
    struct syntax syntax = {0}, start = {0};
    if (syntax_parse(&syntax, pattern, length, options, error) &&
        (settings->framing != FRAMING_RECORDS || !settings->record_start ||
         parse_record_start(&start, settings->record_start, options, error)))
        return automaton_new_with_start(&syntax, &start, settings, error);
    syntax_free(&syntax);
    syntax_free(&start);
    return NULL;
}

void automaton_free(struct automaton *automaton) {
    if (automaton)
        automaton_clear(automaton);
    free(automaton);
}
