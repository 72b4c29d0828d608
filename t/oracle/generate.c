/* Random structure trees. They are made as trees and spelled afterwards, so the oracle needs no
 * pattern parser, and knows the numbering without one. */
#include "oracle.h"

static struct node *make(enum kind kind, struct node *first, struct node *second) {
    struct node *node = zeroed(1, sizeof *node);
    *node = (struct node){.kind = kind, .children = {first, second}};
    node->arity = second ? 2 : first ? 1 : 0;
    return node;
}

static struct node *with(struct node *parent, struct node *child) {
    parent->children[parent->arity++] = child;
    return parent;
}

static struct node *leaf(const struct atom *atom) {
    struct node *node = make(ATOM, NULL, NULL);
    node->atom = atom;
    return node;
}

static struct node *terminal(const char *spelling) {
    return leaf(atom_named(spelling));
}

static struct node *repeat(struct node *body, size_t min, size_t max) {
    struct node *node = make(REPEAT, body, NULL);
    node->min = min;
    node->max = max;
    return node;
}

struct node *star(struct node *body) {
    return repeat(body, 0, NOWHERE);
}

/* A group names the operator directly inside it, or else is a node of its own. */
static struct node *capture(struct node *node) {
    if (node->captures || node->kind == ATOM || node->kind == EMPTY || is_scope(node))
        node = make(GROUP, node, NULL);
    node->captures = true;
    return node;
}

static struct node *random_repeat(struct node *body) {
    static const size_t bounds[][2] = {
        {0, NOWHERE}, {0, NOWHERE}, {0, NOWHERE}, {0, NOWHERE}, {0, NOWHERE}, {1, NOWHERE},
        {1, NOWHERE}, {1, NOWHERE}, {0, 1},       {0, 1},       {0, 1},       {2, NOWHERE},
        {2, 2},       {0, 2},       {1, 2},       {1, 3},       {1, 1},       {0, 0}};
    const size_t *bound = bounds[below(COUNT(bounds))];
    struct node *node = repeat(body, bound[0], bound[1]);
    node->lazy = chance(25);
    return node;
}

static bool is_set(const struct node *node) {
    bool all = !node->captures && (node->kind == ATOM || node->kind == UNION);
    for (size_t i = 0; i < node->arity; i++)
        all = all && is_set(node->children[i]);
    return all;
}

/* A look-around of one character would be an assertion, which is numbered as a leaf. */
static struct node *random_scope(unsigned features, size_t size) {
    if (chance(40))
        return make(ATOMIC, random_expression(features, size - 1), NULL);
    struct node *body = random_expression(features & ~(unsigned)KEEPS, size - 1);
    if (is_set(body))
        body = make(CONCAT, body, leaf(random_atom(0)));
    struct node *node = make(LOOK, body, NULL);
    node->behind = chance(40);
    node->negated = chance(45);
    return node;
}

static struct node *random_operator(unsigned features, size_t size) {
    if (features & SCOPES && chance(size < 7 ? 40 : 10))
        return random_scope(features, size);
    if (size == 2 || chance(35))
        return random_repeat(random_expression(features, size - 1));
    struct node *node = make(chance(55) ? CONCAT : UNION, NULL, NULL);
    size_t left = size - 1;
    for (size_t arity = left > 2 && chance(35) ? 3 : 2; arity > 0; arity--) {
        size_t share = arity == 1 ? left : 1 + below(left - arity + 1);
        with(node, random_expression(features, share));
        left -= share;
    }
    return node;
}

struct node *random_expression(unsigned features, size_t size) {
    static const char *const names[] = {NULL, NULL, "x", "y", "Item"};
    struct node *node = size > 1    ? random_operator(features, size)
                        : chance(8) ? make(EMPTY, NULL, NULL)
                                    : leaf(random_atom(features));
    for (size_t layer = 0; layer < 2 && chance(size > 1 && !layer ? 45 : 15); layer++) {
        node = capture(node);
        node->name = names[below(COUNT(names))];
    }
    return node;
}

struct node *list_of(struct node *item) {
    return star(make(CONCAT, capture(item), terminal(";")));
}

struct node *lines_of(struct node *first) {
    struct node *line = chance(50) ? star(terminal(".")) : random_expression(0, 1 + below(4));
    return make(CONCAT, first, star(make(CONCAT, terminal("\\n"), capture(line))));
}

/* Most cannot be empty, since every line would start a record then. */
struct node *random_start(unsigned features) {
    struct node *node = random_expression(features, 1 + below(4));
    return chance(30) ? node : make(CONCAT, node, terminal(chance(70) ? "[ab]" : "."));
}

static struct node *a_or_b(void) {
    return capture(make(UNION, terminal("a"), terminal("b")));
}

/* (b*ab*a)*b*, or the same with three a's */
static struct node *counter(size_t modulus) {
    struct node *round = make(CONCAT, star(terminal("b")), terminal("a"));
    if (modulus == 2)
        with(with(round, star(terminal("b"))), terminal("a"));
    else
        round = repeat(round, modulus, modulus);
    return make(CONCAT, star(capture(round)), star(terminal("b")));
}

static struct node *a_or_b_until(const char *last) {
    return make(CONCAT, star(a_or_b()), terminal(last));
}

struct node *unsettled_expression(void) {
    size_t distance = 2 + below(16);
    switch (below(6)) {
    case 0:
        return counter(2);
    case 1:
        return counter(3);
    case 2:
        return make(UNION, a_or_b_until("c"), a_or_b_until(";"));
    case 3: /* The length's parity decides where every pair starts. */
        return make(CONCAT, repeat(a_or_b(), 0, 1), star(capture(repeat(terminal("[ab]"), 2, 2))));
    case 4: /* The forward DFA is exponential. */
        return with(a_or_b_until("a"), repeat(a_or_b(), distance, distance));
    default: /* So is the reverse one. */
        return with(make(CONCAT, repeat(a_or_b(), distance, distance), terminal("a")),
                    star(a_or_b()));
    }
}
