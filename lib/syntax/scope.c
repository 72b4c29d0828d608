/* Opening and closing whatever holds alternatives: a pattern, a definition or a group. */
#include "syntax/parser.h"

bool pattern_open(struct parser *parser, struct scope scope) {
    if (parser->scopes.count > NESTING_LIMIT)
        return past_limit(parser, scope.opening,
                          "groups and definitions are nested deeper than the limit of %d; remove "
                          "needless parentheses",
                          NESTING_LIMIT);
    scope.outer = parser->cursor;
    scope.first_draft = parser->drafts.count;
    scope.hex_terminals = parser->hex_terminals;
    scope.attached_before = parser->attached;
    parser->looks += scope.kind == SCOPE_LOOK;
    parser->insertions += scope.kind == SCOPE_DEFINITION;
    return vec_push(&parser->scopes, scope) || fail_memory(parser->error);
}

static const char *what_may_hide_closing(const struct cursor *cursor) {
    if (cursor->quoting)
        return " (\\Q quotes everything up to \\E)";
    return cursor->flags & FLAG_LAYOUT ? " (under (?x), # hides the rest of its line)" : "";
}

static bool read_closing(struct parser *parser, const struct scope *scope) {
    if (scope->kind == SCOPE_FLAGS)
        return true;
    if (scope->kind != SCOPE_PATTERN && scope->kind != SCOPE_DEFINITION)
        return pattern_take(parser, ")") ||
               bad_pattern(parser, scope->opening,
                           "this ( is never closed%s; add a ), or write \\( for the character",
                           what_may_hide_closing(&parser->cursor));
    if (pattern_peek(parser, 0) != PATTERN_END)
        return bad_pattern(parser, parser->cursor.at,
                           "this ) closes no group; write \\) for the character");
    return pattern_check_layout(parser, scope);
}

/* As a decimal number, 1e3 would be a thousand and 10 would be ten. */
static bool check_type(struct parser *parser, const struct scope *scope) {
    const enum field_type type = scope->capture.type;
    if ((type != FIELD_INT && type != FIELD_FLOAT) || parser->hex_terminals == scope->hex_terminals)
        return true;
    return pattern_warn(parser, scope->opening,
                        "the field %s takes hexadecimal digits, but :%s reads them as decimal; "
                        "write :hex for a hexadecimal integer",
                        parser->syntax->names.at[scope->capture.name],
                        type == FIELD_INT ? "int" : "float");
}

bool pattern_close(struct parser *parser) {
    const struct scope scope = *pattern_scope(parser);
    if (!read_closing(parser, &scope))
        return false;
    parser->scopes.count--;
    if (scope.kind != SCOPE_FLAGS)
        parser->cursor.flags = scope.outer.flags;
    if (scope.kind == SCOPE_DEFINITION) {
        parser->insertions--;
        parser->inserting[scope.definition] = false;
        parser->cursor = scope.outer;
    }
    if (scope.kind == SCOPE_LOOK) {
        parser->looks--;
        return pattern_look_around(parser, &scope);
    }
    if (scope.kind == SCOPE_ATOMIC)
        return pattern_node(parser, (struct node){.kind = NODE_ATOMIC}, 1);
    return !scope.capture.group ||
           (check_type(parser, &scope) && pattern_capture(parser, scope.capture));
}
