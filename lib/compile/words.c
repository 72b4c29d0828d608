/* Lays out a long union as a trie. In a search for a list of words, every state would otherwise
 * hold a terminal for each word that starts with the last character, and soon fill any cache.
 *
 * Only neighbours are merged, so the greedy order stays. Alternatives that go on with different
 * characters never compete, and may be sorted to become neighbours. */
#include "compile/expansion.h"

enum { CASES_LIMIT = 4 }; /* of one letter */

/* What is left of an alternative: the nodes from `next` up to `end`, side by side. */
struct word {
    uint32_t next, end;
    uint32_t class; /* the only one that `next` reads, or NONE */
};

/* Words that are alike so far, and the place that is to lead to the rest of them. */
struct branch {
    struct word *words;
    size_t count;
    uint32_t *link;
};

struct trie {
    const struct expansion *expansion;
    uint32_t node, copy, close;
    VEC(struct branch) waiting;
};

static uint32_t only_class(const struct automaton *automaton, const struct node *node) {
    if (node->kind != NODE_TERMINAL)
        return NONE;
    const range_vec *const ranges = &automaton->syntax.charsets.at[node->charset].ranges;
    uint32_t class = NONE, count = 0;
    for (size_t i = 0; i < ranges->count; i++)
        for (uint32_t code = ranges->at[i].first; code <= ranges->at[i].last; code++) {
            const uint32_t own = alphabet_class(&automaton->alphabet, code);
            if (count++ == CASES_LIMIT || (class != NONE && own != class))
                return NONE;
            class = own;
        }
    return class;
}

static int compare_words(const void *left, const void *right) {
    const struct word *const a = left, *const b = right;
    return a->class != b->class ? (a->class > b->class) - (a->class < b->class)
                                : (a->next > b->next) - (a->next < b->next);
}

static void sort_words(const struct expansion *expansion, struct word *words, size_t count) {
    for (struct word *word = words; word < words + count; word++)
        word->class = word->next < word->end
                          ? only_class(expansion->automaton, &expansion->nodes[word->next])
                          : NONE;
    for (size_t from = 0, to = 0; from < count; from = ++to) {
        while (to < count && words[to].class != NONE)
            to++;
        qsort(words + from, to - from, sizeof *words, compare_words);
    }
}

static bool go_on_alike(const struct node *nodes, struct word first, struct word second) {
    if (first.next == first.end || second.next == second.end)
        return false;
    const struct node *const a = &nodes[first.next], *const b = &nodes[second.next];
    return a->kind == b->kind && a->charset == b->charset &&
           (a->kind == NODE_TERMINAL ||
            (a->kind == NODE_ASSERTION && a->assertion == b->assertion));
}

static size_t count_alike(const struct node *nodes, const struct word *words, size_t count) {
    size_t alike = 1;
    while (alike < count && go_on_alike(nodes, words[0], words[alike]))
        alike++;
    return alike;
}

/* Lays out the words' next node once. */
static bool share_node(struct trie *trie, struct branch branch) {
    const struct expansion *const expansion = trie->expansion;
    *branch.link = here(expansion);
    if (!expand_node(expansion, branch.words[0].next, trie->copy, NONE))
        return false;
    branch.link = &expansion->automaton->vertices.at[here(expansion) - 1].next;
    for (size_t i = 0; i < branch.count; i++)
        branch.words[i].next = expansion->nodes[branch.words[i].next].end;
    return vec_push(&trie->waiting, branch);
}

static bool split(struct trie *trie, struct branch rest) {
    const struct expansion *const expansion = trie->expansion;
    bool wide_union = rest.count >= WIDE_UNION_MINIMUM;
    for (size_t alike; (alike = count_alike(expansion->nodes, rest.words, rest.count)) < rest.count;
         wide_union = false) {
        *rest.link = here(expansion);
        struct vertex *const fork =
            add_vertex(expansion, VERTEX_EITHER, trie->node, trie->copy, NONE, NONE);
        fork->wide_union = wide_union;
        if (!vec_push(&trie->waiting, (struct branch){rest.words, alike, &fork->next}))
            return false;
        rest = (struct branch){rest.words + alike, rest.count - alike, &fork->other};
    }
    return vec_push(&trie->waiting, rest);
}

static bool grow(struct trie *trie, struct branch branch) {
    sort_words(trie->expansion, branch.words, branch.count);
    if (count_alike(trie->expansion->nodes, branch.words, branch.count) < branch.count)
        return split(trie, branch);
    if (branch.words[0].next < branch.words[0].end)
        return share_node(trie, branch);
    *branch.link = trie->close;
    return true;
}

bool expand_words(const struct expansion *expansion, uint32_t n, uint32_t copy, uint32_t close) {
    const struct node *const nodes = expansion->nodes;
    struct trie trie = {expansion, n, copy, .close = close};
    VEC(struct word) words = {0};
    bool ok = true;
    expansion->automaton->has_wide_unions = expansion->automaton->has_trie = true;
    for (uint32_t child = n + 1; ok && child < nodes[n].end; child = nodes[child].end) {
        const bool opened = nodes[child].kind == NODE_CONCAT && !nodes[child].group;
        ok = vec_push(&words, (struct word){child + opened, nodes[child].end, NONE});
    }
    ok = ok && words.at &&
         grow(&trie, (struct branch){words.at, words.count,
                                     &expansion->automaton->vertices.at[here(expansion) - 1].next});
    while (ok && trie.waiting.count)
        ok = grow(&trie, trie.waiting.at[--trie.waiting.count]);
    free(trie.waiting.at);
    free(words.at);
    /* The union keeps its measured size. Nothing leads to these. */
    while (ok && here(expansion) < close)
        add_vertex(expansion, VERTEX_EMPTY, n, copy, NONE, NONE);
    return ok;
}
