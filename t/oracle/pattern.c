/* Numbers a structure tree, spells it, and makes the copies of its bounded repetitions. */
#include "oracle.h"

#include <stdlib.h>
#include <string.h>

static void number(struct pattern *pattern, struct node *node) {
    node->number = pattern->node_count++;
    pattern->nodes[node->number] = node;
    if (node->captures)
        node->group = ++pattern->group_count;
    if (node->atom)
        pattern->features |= node->atom->features;
    if (is_scope(node))
        pattern->features |= ASSERTIONS | SCOPES;
    for (size_t i = 0; i < node->arity; i++)
        number(pattern, node->children[i]);
    node->end = pattern->node_count;
}

static void spell_bounds(struct string *out, const struct node *node) {
    if (node->max == NOWHERE && node->min < 2 && chance(90))
        say(out, node->min ? "+" : "*");
    else if (node->max == NOWHERE)
        say(out, "{%zu,}", node->min);
    else if (node->min == 0 && node->max == 1 && chance(90))
        say(out, "?");
    else if (node->min == node->max)
        say(out, "{%zu}", node->min);
    else
        say(out, "{%zu,%zu}", node->min, node->max);
    if (node->lazy)
        say(out, "?");
}

static bool needs_parentheses(const struct node *node, enum kind parent) {
    if (parent == GROUP)
        return false;
    if (is_scope(node))
        return parent == REPEAT;
    if (node->kind == EMPTY)
        return parent != UNION;
    if (node->kind == ATOM)
        return parent == REPEAT && node->atom->test != READS;
    return node->kind <= parent; /* the kinds are in order of precedence */
}

static void spell(struct string *out, const struct node *node, enum kind parent);

static void spell_scope(struct string *out, const struct node *node) {
    const struct node *body = node->children[0];
    if (node->kind == ATOMIC && body->kind == REPEAT && !body->lazy && !body->captures &&
        chance(70)) {
        spell(out, body->children[0], REPEAT);
        spell_bounds(out, body);
        say(out, "+");
        return;
    }
    say(out, "(?%s%s", node->behind ? "<" : "",
        node->kind == ATOMIC ? ">"
        : node->negated      ? "!"
                             : "=");
    spell(out, body, GROUP);
    say(out, ")");
}

static void spell(struct string *out, const struct node *node, enum kind parent) {
    bool enclosed = node->captures || needs_parentheses(node, parent) || chance(3);
    if (node->name)
        say(out, chance(80) ? "(?<%s>" : "(?P<%s>", node->name);
    else if (enclosed)
        say(out, node->captures ? "(" : "(?:");
    if (node->atom)
        say(out, "%s", node->atom->spelling);
    if (is_scope(node))
        spell_scope(out, node);
    for (size_t i = 0; i < node->arity && !is_scope(node); i++) {
        if (i > 0 && node->kind == UNION)
            say(out, "|");
        spell(out, node->children[i], node->kind);
    }
    if (node->kind == REPEAT)
        spell_bounds(out, node);
    if (enclosed)
        say(out, ")");
}

static size_t copy_count(const struct node *node) {
    if (node->max != NOWHERE)
        return node->max;
    return node->min ? node->min : 1;
}

static void expand(struct part *part, const struct node *node) {
    bool repeats = node->kind == REPEAT;
    part->node = node;
    part->arity = repeats ? copy_count(node) : node->arity;
    part->children = zeroed(part->arity, sizeof *part->children);
    for (size_t i = 0; i < part->arity; i++) {
        struct part *child = &part->children[i];
        size_t length = strlen(part->iterations);
        memcpy(child->iterations, part->iterations, length);
        if (repeats && part->arity > 1)
            snprintf(child->iterations + length, sizeof child->iterations - length, ".%zu", i + 1);
        expand(child, node->children[repeats ? 0 : i]);
    }
}

void pattern_init(struct pattern *pattern, struct node *root) {
    struct node *top = zeroed(1, sizeof *top);
    *top = (struct node){.kind = GROUP, .children = {root}, .arity = 1};
    number(pattern, top);
    append(&pattern->spelling, "", 0);
    spell(&pattern->spelling, root, GROUP);
    expand(&pattern->top, top);
}

static void free_copies(struct part *part) {
    for (size_t i = 0; i < part->arity; i++)
        free_copies(&part->children[i]);
    free(part->children);
}

void pattern_free(struct pattern *pattern) {
    for (size_t i = 0; i < pattern->node_count; i++)
        free(pattern->nodes[i]);
    free_copies(&pattern->top);
    free(pattern->spelling.bytes);
}

bool is_nullable(const struct node *node) {
    size_t nullable = 0;
    for (size_t i = 0; i < node->arity; i++)
        nullable += is_nullable(node->children[i]);
    if (node->kind == ATOM)
        return node->atom->test != READS;
    if (node->kind == UNION)
        return nullable > 0;
    return nullable == node->arity || node->kind == LOOK ||
           (node->kind == REPEAT && node->min == 0);
}
