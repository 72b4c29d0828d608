/* When the guards of a built-in definition hold.
 *
 * A guard keeps a definition from starting or ending inside a word or a number, so that %{POSINT}
 * finds nothing in eth1. Where the pattern spells out the neighbour, as in eth%{POSINT} or
 * %{POSINT}ms, it could only defeat the writer, and is left out. In doubt it is left out too. Under
 * --syntax=grok guards always hold, since patterns written for Logstash may count on them. */
#include "syntax/parser.h"

/* A wildcard, which takes letters and spaces alike, leaves open what comes before the next atom.
 * White space changes nothing, since it is often optional. */
void pattern_note_neighbour(struct parser *parser, uint32_t set) {
    const bool space = pattern_set_meets(parser, set, ' ', ' ');
    const bool guarded =
        pattern_set_meets(parser, set, 'A', 'Z') || pattern_set_meets(parser, set, 'a', 'z') ||
        pattern_set_meets(parser, set, '_', '_') || pattern_set_meets(parser, set, '+', '+') ||
        pattern_set_meets(parser, set, '-', '.');
    if (space && pattern_set_meets(parser, set, 'a', 'a'))
        parser->attached = false;
    else if (!space || guarded)
        parser->attached = true;
    if (parser->attached && guarded && !parser->cursor.built_in)
        parser->last_neighbour = parser->drafts.count;
}

/* Whether the pattern says what follows the cursor: it neither ends there nor goes on with a
 * wildcard. */
static bool spells_what_follows(const struct parser *parser) {
    struct phrase rest = pattern_rest(parser);
    for (size_t i = parser->scopes.count; i-- > 0;) {
        const struct scope *const scope = &parser->scopes.at[i];
        const bool in_group = scope->kind != SCOPE_PATTERN && scope->kind != SCOPE_DEFINITION;
        if (phrase_starts(rest, "?"))
            rest.at++, rest.length--;
        if (in_group && phrase_starts(rest, ")"))
            rest.at++, rest.length--;
        else if (!in_group && (!rest.length || *rest.at == '|'))
            rest = phrase_between(scope->outer.at, scope->outer.end);
        else
            return !phrase_starts(rest, ".") && !phrase_starts(rest, "%{DATA") &&
                   !phrase_starts(rest, "%{GREEDYDATA");
    }
    return false;
}

bool pattern_choose_guards(struct parser *parser, const struct definition *definition,
                           struct phrase *text) {
    *text = definition->pattern;
    if (parser->options->dialect == DIALECT_GROK)
        return true;
    if (definition->guard_after && spells_what_follows(parser))
        text->length -= definition->guard_after;
    if (parser->attached)
        text->at += definition->guard_before, text->length -= definition->guard_before;
    else if (definition->guard_before)
        return vec_push(&parser->guards, (uint32_t)parser->drafts.count) ||
               fail_memory(parser->error);
    return true;
}

/* In (?:%{POSINT}[hms])+ the neighbour is written after the guard, in the iteration before. */
void pattern_lift_guards(struct parser *parser) {
    const size_t body = parser->drafts.count - parser->drafts.at[parser->drafts.count - 1].size;
    u32_vec *const guards = &parser->guards;
    while (parser->last_neighbour > body && guards->count &&
           guards->at[guards->count - 1] >= body) {
        const uint32_t guard = guards->at[--guards->count];
        if (guard < parser->last_neighbour)
            parser->drafts.at[guard].node = (struct node){.kind = NODE_EMPTY, .name = NONE};
    }
}
