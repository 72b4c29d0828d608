/* Ambiguity is a property of the pattern, so the search runs on an automaton without framing. */
#include "explain/show.h"
#include "print/symbols.h"
#include "segment/ambiguity.h"
#include "segment/examples.h"

static void show_code(struct buffer *out, const struct automaton *automaton, uint32_t code) {
    if (automaton->settings.bytes || !example_looks_blank(code)) {
        print_code(out, automaton, code);
        return;
    }
    uint8_t bytes[4];
    for (size_t i = 0, count = utf8_encode(code, bytes); i < count; i++)
        buffer_format(out, "\\x%02X", bytes[i]);
}

/* The text with its named groups in braces, as --highlight has them. */
static void show_names(const struct automaton *automaton, const struct syntax *syntax,
                       const u32_vec *tree, const uint32_t *text, struct buffer *out) {
    for (size_t i = 0; i < tree->count; i++) {
        const struct vertex *const vertex = &automaton->vertices.at[tree->at[i]];
        const uint32_t name =
            vertex->node < syntax->nodes.count ? syntax->nodes.at[vertex->node].name : NONE;
        if (vertex->kind == VERTEX_TERMINAL && *text == ' ')
            buffer_byte(out, (uint8_t)*text++);
        else if (vertex->kind == VERTEX_TERMINAL)
            show_code(out, automaton, *text++);
        else if (name != NONE && vertex->kind == VERTEX_OPEN)
            buffer_format(out, "{%s:", syntax->names.at[name]);
        else if (name != NONE && vertex->kind == VERTEX_CLOSE)
            buffer_byte(out, '}');
    }
    buffer_byte(out, '\n');
}

static void show_tree(const struct automaton *automaton, const u32_vec *tree, const uint32_t *text,
                      struct buffer *out) {
    const char *separator = "";
    for (size_t i = 0; i < tree->count; i++) {
        if (!symbol_is_printed(automaton, tree->at[i]))
            continue;
        buffer_string(out, separator);
        separator = " ";
        if (automaton->vertices.at[tree->at[i]].kind == VERTEX_TERMINAL)
            show_code(out, automaton, *text++);
        print_symbol(out, automaton, tree->at[i], (const uint8_t *)"", 0);
    }
    buffer_byte(out, '\n');
}

/* `syntax` is the original, which has the names. */
static void show_witness(const struct automaton *automaton, const struct syntax *syntax,
                         const struct witness *witness, struct buffer *out) {
    buffer_string(out, "ambiguous text: \"");
    for (size_t i = 0; i < witness->text.count; i++)
        show_code(out, automaton, witness->text.at[i]);
    buffer_string(out, "\"\n");
    for (size_t i = 0; i < LENGTH(witness->trees); i++)
        show_tree(automaton, &witness->trees[i], witness->text.at, out);
    for (size_t i = 0; syntax->names.count && i < LENGTH(witness->trees); i++)
        show_names(automaton, syntax, &witness->trees[i], witness->text.at, out);
}

/* A limit of 1 can hide every second tree of a pattern such as ()+. A limit of 2 never does. */
static bool show_hidden(struct automaton *automaton, const struct automaton *framed,
                        struct witness *witness, struct buffer *out, struct reparse_error *error) {
    bool infinite;
    if (!ambiguity_is_infinite(automaton, &infinite, error))
        return false;
    automaton->settings.empty_loops = 2;
    if (infinite &&
        !witness_find(witness, automaton, framed->settings.framing == FRAMING_LINES, error))
        return false;
    if (witness->found) {
        show_witness(automaton, &framed->syntax, witness, out);
        buffer_string(out, "it has infinitely many trees, but --empty-loops 1 hides all but the "
                           "first\n");
    } else {
        buffer_string(out, "the pattern is unambiguous\n");
    }
    return true;
}

bool show_ambiguity(const struct automaton *automaton, bool *ambiguous, struct buffer *out,
                    struct reparse_error *error) {
    struct automaton *const alone = automaton_unframed(automaton, error);
    if (!alone)
        return false;
    struct witness witness;
    bool ok = witness_find(&witness, alone, automaton->settings.framing == FRAMING_LINES, error);
    if (ok && witness.found)
        show_witness(alone, &automaton->syntax, &witness, out);
    else if (ok)
        ok = show_hidden(alone, automaton, &witness, out, error);
    *ambiguous = witness.found;
    witness_free(&witness);
    automaton_free(alone);
    return ok;
}
