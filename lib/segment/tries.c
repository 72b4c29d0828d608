/* Makes tries from the graph of symbols: the powerset construction on letters, with each result
 * looked up by its branches, children first. */
#include "segment/tries.h"

/* A stored word costs this many steps, so that the budget bounds memory too. */
enum { WORD_STEPS = 4 };

void tries_allow(struct tries *tries, uint64_t steps) {
    tries->budget = steps;
    if (tries->failure == REPARSE_LIMIT)
        tries->failure = REPARSE_OK;
}

void tries_give_up(struct tries *tries) {
    if (!tries->failure)
        tries->failure = REPARSE_LIMIT;
}

bool tries_spend(struct tries *tries, uint64_t steps) {
    if (steps > tries->budget)
        tries_give_up(tries);
    tries->budget -= MIN(steps, tries->budget);
    return !tries->failure;
}

bool tries_check_memory(struct tries *tries, bool allocated) {
    if (!allocated)
        tries->failure = REPARSE_NO_MEMORY;
    return allocated && !tries->failure;
}

uint32_t tries_intern(struct tries *tries, struct interned *table, const uint32_t *words,
                      size_t count) {
    if (!tries_spend(tries, count + 8))
        return NONE;
    const uint32_t fresh = intern_count(table);
    const uint32_t number = intern(table, words, count);
    if (tries_check_memory(tries, number != NONE) && number == fresh)
        tries_spend(tries, (count + 8) * WORD_STEPS);
    return number;
}

static uint32_t make_trie(struct tries *tries, const uint32_t *branches, size_t count) {
    const uint32_t number = tries_intern(tries, &tries->branches, branches, count);
    if (number != tries->facts.count)
        return number == NONE ? TRIE_EMPTY : number;
    const struct vertex *const vertices = tries->contexts.automaton->vertices.at;
    struct trie trie = {0};
    for (size_t i = 0; i + 1 < count; i += 2) {
        const struct trie rest =
            branches[i + 1] == NONE ? (struct trie){.size = 1} : tries->facts.at[branches[i + 1]];
        trie.size = MIN(trie.size + rest.size, TRIE_SIZE_LIMIT);
        trie.asserts |= rest.asserts || vertices[branches[i]].kind == VERTEX_ASSERTION;
    }
    return tries_check_memory(tries, vec_push(&tries->facts, trie)) ? number : TRIE_EMPTY;
}

uint32_t tries_single(struct tries *tries, const u32_vec *vertices) {
    uint32_t trie = NONE;
    for (size_t i = vertices->count; i--;)
        trie = make_trie(tries, (const uint32_t[]){vertices->at[i], trie}, 2);
    return trie;
}

static void add_to_subset(struct tries *tries, uint32_t contexts, uint32_t symbol) {
    if (tries_spend(tries, WORD_STEPS))
        tries_check_memory(tries,
                           vec_push(&tries->subset, contexts) && vec_push(&tries->subset, symbol));
}

/* Returns the number of what add_to_subset has gathered, and starts afresh. */
static uint32_t close_subset(struct tries *tries) {
    const uint32_t subset =
        tries_intern(tries, &tries->subsets, tries->subset.at, tries->subset.count);
    if (subset == tries->subset_tries.count)
        tries_check_memory(tries, vec_push(&tries->subset_tries, NONE));
    tries->subset.count = 0;
    return subset;
}

/* It recurs only over the framing's parentheses, of which a segment has at most two. */
static void reach_from(struct tries *tries, uint32_t contexts, uint32_t from) {
    const struct segments *const graph = &tries->graph;
    const struct symbol symbol = graph->symbols.at[from];
    for (uint32_t i = 0; i < symbol.count && tries_spend(tries, 1); i++) {
        const uint32_t to = graph->followers.at[symbol.first + i];
        if (tries->seen[to] == tries->stamp)
            continue;
        tries->seen[to] = tries->stamp;
        const uint32_t vertex = graph->symbols.at[to].vertex;
        const struct reached reached = {tries->letters[vertex], contexts, to};
        if (reached.letter == NONE)
            reach_from(tries, contexts, to);
        else if (contexts_allow(&tries->contexts, vertex, contexts / CONTEXTS_LIMIT,
                                contexts % CONTEXTS_LIMIT))
            tries_check_memory(tries, vec_push(&tries->reached, reached));
    }
}

static int compare_reached(const void *left, const void *right) {
    const struct reached *const a = left, *const b = right;
    if (a->letter != b->letter)
        return a->letter < b->letter ? -1 : 1;
    if (a->contexts != b->contexts)
        return a->contexts < b->contexts ? -1 : 1;
    return (a->symbol > b->symbol) - (a->symbol < b->symbol);
}

static void reach_from_subset(struct tries *tries, uint32_t subset) {
    const uint32_t *const words = intern_words(&tries->subsets, subset);
    tries->reached.count = 0;
    for (uint32_t i = 0; i < intern_length(&tries->subsets, subset); i += 2) {
        tries->stamp += !i || words[i] != words[i - 2];
        reach_from(tries, words[i], words[i + 1]);
    }
    if (tries->reached.count && tries_spend(tries, tries->reached.count * WORD_STEPS))
        qsort(tries->reached.at, tries->reached.count, sizeof(struct reached), compare_reached);
}

/* Adds a branch for the reached symbols with one letter, or asks for what follows them first. */
static void add_branch(struct tries *tries, size_t first, size_t end) {
    const struct reached *const reached = tries->reached.at;
    uint32_t rest = NONE;
    if (reached[first].symbol >= tries->contexts.automaton->terminals.count) {
        for (size_t i = first; i < end; i++)
            add_to_subset(tries, reached[i].contexts, reached[i].symbol);
        const uint32_t subset = close_subset(tries);
        rest = tries->failure ? TRIE_EMPTY : tries->subset_tries.at[subset];
        if (rest == NONE)
            tries_check_memory(tries, vec_push(&tries->pending, subset));
    }
    if (rest != TRIE_EMPTY)
        tries_check_memory(tries,
                           vec_push(&tries->words, tries->vertices.at[reached[first].letter]) &&
                               vec_push(&tries->words, rest));
}

/* The subset's trie, or NONE if it has to wait for others, which are then pending. */
static uint32_t try_subset(struct tries *tries, uint32_t subset) {
    const size_t waiting = tries->pending.count;
    reach_from_subset(tries, subset);
    tries->words.count = 0;
    for (size_t first = 0, end = 0; first < tries->reached.count; first = end) {
        while (end < tries->reached.count &&
               tries->reached.at[end].letter == tries->reached.at[first].letter)
            end++;
        add_branch(tries, first, end);
    }
    if (tries->pending.count > waiting)
        return NONE;
    const uint32_t trie = make_trie(tries, tries->words.at, tries->words.count);
    return tries->failure ? NONE : trie;
}

static uint32_t subset_trie(struct tries *tries) {
    const uint32_t wanted = close_subset(tries);
    tries->pending.count = 0;
    tries_check_memory(tries, vec_push(&tries->pending, wanted));
    while (tries->pending.count && !tries->failure) {
        const uint32_t subset = tries->pending.at[tries->pending.count - 1];
        if (tries->subset_tries.at[subset] == NONE) {
            const uint32_t trie = try_subset(tries, subset);
            tries->subset_tries.at[subset] = trie;
        } else {
            tries->pending.count--;
        }
    }
    return tries->failure ? TRIE_EMPTY : tries->subset_tries.at[wanted];
}

uint32_t tries_after(struct tries *tries, const uint32_t *terminals, size_t count,
                     uint32_t before) {
    for (uint32_t after = 0; after < tries->contexts.count; after++)
        for (size_t i = 0; i < count; i++)
            add_to_subset(tries, before * CONTEXTS_LIMIT + after, terminals[i]);
    return subset_trie(tries);
}

uint32_t tries_initial(struct tries *tries) {
    return tries_after(tries, (const uint32_t[]){TERMINAL_START}, 1, 0);
}

uint32_t tries_all(struct tries *tries) {
    const struct contexts *const contexts = &tries->contexts;
    for (uint32_t before = 0; before < contexts->count; before++)
        for (uint32_t after = 0; after < contexts->count && !tries->failure; after++)
            for (uint32_t t = 0; t < contexts->automaton->terminals.count; t++)
                if (contexts_fit(contexts, t, before))
                    add_to_subset(tries, before * CONTEXTS_LIMIT + after, t);
    return subset_trie(tries);
}

bool tries_init(struct tries *tries, const struct automaton *automaton,
                struct reparse_error *error) {
    *tries = (struct tries){0};
    if (!contexts_find(&tries->contexts, automaton, error) ||
        !segments_build(&tries->graph, automaton, true, error))
        return false;
    tries->seen = calloc(tries->graph.symbols.count, sizeof *tries->seen);
    return (tries->seen && tries_order_letters(tries) &&
            intern(&tries->branches, NULL, 0) == TRIE_EMPTY &&
            vec_push(&tries->facts, (struct trie){0})) ||
           fail_memory(error);
}

void tries_free(struct tries *tries) {
    contexts_free(&tries->contexts);
    segments_free(&tries->graph);
    intern_free(&tries->branches);
    intern_free(&tries->subsets);
    free(tries->facts.at);
    free(tries->letters);
    free(tries->vertices.at);
    free(tries->subset_tries.at);
    free(tries->seen);
    free(tries->reached.at);
    free(tries->pending.at);
    free(tries->subset.at);
    free(tries->words.at);
}
