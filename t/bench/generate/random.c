/* A random pattern of 40 to 99 symbols, like those of the paper's REGEN benchmark, and a random
 * text in which it describes each line. Both come from one syntax tree. */
#include "generate.h"

enum { FEWEST_SYMBOLS = 40, MOST_SYMBOLS = 99, MOST_CHILDREN = 4 };

enum operation { TERMINAL, CONCATENATION, UNION, STAR, PLUS, OPTION };

struct node {
    enum operation operation;
    char letter;
    unsigned count;
    const struct node *children[MOST_CHILDREN];
};

struct tree {
    struct node nodes[MOST_SYMBOLS];
    unsigned count;
};

/* Adds a subtree of exactly `size` nodes. */
static const struct node *grow(struct writer *writer, struct tree *tree, unsigned size) {
    struct node *const node = &tree->nodes[tree->count++];
    *node = (struct node){.operation = TERMINAL, .letter = (char)between(writer, 'a', 'j')};
    if (--size == 0)
        return node;
    if (size == 1 || chance(writer, 15)) {
        node->operation = (enum operation)between(writer, STAR, OPTION);
        node->count = 1;
    } else {
        node->operation = chance(writer, 60) ? CONCATENATION : UNION;
        node->count = between(writer, 2, size < MOST_CHILDREN ? size : MOST_CHILDREN);
    }
    for (unsigned i = 0; i < node->count; i++) {
        const unsigned later = node->count - 1 - i;
        const unsigned share = later ? between(writer, 1, size - later) : size;
        node->children[i] = grow(writer, tree, share);
        size -= share;
    }
    return node;
}

static const struct node *plant(struct writer *writer, struct tree *tree) {
    tree->count = 0;
    return grow(writer, tree, between(writer, FEWEST_SYMBOLS, MOST_SYMBOLS));
}

static void put_expression(struct writer *writer, const struct node *node) {
    static const char *const closers[] = {
        [CONCATENATION] = ")", [UNION] = ")", [STAR] = "*)", [PLUS] = "+)", [OPTION] = "?)"};
    if (node->operation == TERMINAL) {
        put_byte(writer, node->letter);
        return;
    }
    put(writer, "(?:");
    for (unsigned i = 0; i < node->count; i++) {
        put(writer, i && node->operation == UNION ? "|" : "");
        put_expression(writer, node->children[i]);
    }
    put(writer, closers[node->operation]);
}

static void put_sentence(struct writer *writer, const struct node *node) {
    switch (node->operation) {
    case TERMINAL:
        put_byte(writer, node->letter);
        break;
    case CONCATENATION:
        for (unsigned i = 0; i < node->count; i++)
            put_sentence(writer, node->children[i]);
        break;
    case UNION:
        put_sentence(writer, node->children[between(writer, 0, node->count - 1)]);
        break;
    default:
        for (unsigned left =
                 between(writer, node->operation == PLUS, node->operation == OPTION ? 1 : 4);
             left; left--)
            put_sentence(writer, node->children[0]);
    }
}

void put_random_pattern(struct writer *writer) {
    struct tree tree;
    put(writer, "(?<line>");
    put_expression(writer, plant(writer, &tree));
    put(writer, "\\n)*\n");
}

void put_random_text(struct writer *writer, uint64_t size) {
    struct tree tree;
    const struct node *const root = plant(writer, &tree);
    while (writer->written < size) {
        put_sentence(writer, root);
        put(writer, "\n");
    }
}
