/* The powerset construction on tries of segments. A state's transitions depend only on the
 * end-letters that its assertions let through, so states with the same ones share a row. */
#include "segment/powerset.h"

static uint32_t add_state(struct powerset *powerset, uint32_t trie, uint32_t context) {
    struct tries *const tries = powerset->tries;
    if (trie == TRIE_EMPTY)
        return NONE;
    const uint32_t key[] = {trie, tries->facts.at[trie].asserts ? context : NONE};
    return tries_intern(tries, &powerset->states, key, LENGTH(key));
}

static void add_singles(struct powerset *powerset, uint32_t limit) {
    struct tries *const tries = powerset->tries;
    const uint32_t all = tries_all(tries);
    if (tries->facts.at[all].size > limit)
        tries_give_up(tries);
    struct trie_walk walk = {0};
    for (bool more = trie_walk_first(&walk, tries, all); more; more = trie_walk_next(&walk, tries))
        add_state(powerset, tries_single(tries, &walk.vertices), NONE);
    trie_walk_free(&walk);
}

/* Adds to the key the end-letters of the trie's segments that fit between two contexts. */
static void find_ends(struct powerset *powerset, uint32_t trie, uint32_t before, uint32_t after) {
    struct tries *const tries = powerset->tries;
    const struct vertex *const vertices = tries->contexts.automaton->vertices.at;
    powerset->stamp++;
    bool ok = vec_push(&powerset->pending, trie);
    while (ok && powerset->pending.count) {
        trie = powerset->pending.at[--powerset->pending.count];
        const uint32_t *const branches = intern_words(&tries->branches, trie);
        const uint32_t count = intern_length(&tries->branches, trie);
        tries_spend(tries, count / 2);
        for (uint32_t i = 0; ok && i < count; i += 2) {
            const uint32_t rest = branches[i + 1];
            if (!contexts_allow(&tries->contexts, branches[i], before, after))
                continue;
            if (rest == NONE) {
                ok = vec_push(&powerset->key,
                              vertices[branches[i]].terminal * CONTEXTS_LIMIT + after);
            } else if (powerset->seen.at[rest] != powerset->stamp) {
                powerset->seen.at[rest] = powerset->stamp;
                ok = vec_push(&powerset->pending, rest);
            }
        }
    }
    tries_check_memory(tries, ok);
}

static void make_key(struct powerset *powerset, uint32_t state) {
    struct tries *const tries = powerset->tries;
    const uint32_t trie = powerset_trie(powerset, state);
    const uint32_t context = tries->facts.at[trie].asserts ? powerset_context(powerset, state) : 0;
    u32_vec *const key = &powerset->key;
    key->count = 0;
    while (powerset->seen.count < tries->facts.count && !tries->failure)
        tries_check_memory(tries, vec_push(&powerset->seen, 0));
    for (uint32_t before = 0; before < tries->contexts.count; before++)
        for (uint32_t after = 0; after < tries->contexts.count && !tries->failure; after++)
            if (context == NONE || context == before)
                find_ends(powerset, trie, before, after);
    sort_u32(key->at, key->count);
    size_t distinct = 0;
    for (size_t i = 0; i < key->count; i++)
        if (!distinct || key->at[distinct - 1] != key->at[i])
            key->at[distinct++] = key->at[i];
    key->count = distinct;
}

static void add_arc(struct powerset *powerset, uint32_t class) {
    struct tries *const tries = powerset->tries;
    const uint32_t context = tries->contexts.of_class[class];
    u32_vec *const terminals = &powerset->terminals;
    terminals->count = 0;
    for (size_t i = 0; i < powerset->key.count; i++) {
        const uint32_t terminal = powerset->key.at[i] / CONTEXTS_LIMIT;
        if (powerset->key.at[i] % CONTEXTS_LIMIT == context &&
            automaton_reads(tries->contexts.automaton, terminal, class))
            tries_check_memory(tries, vec_push(terminals, terminal));
    }
    if (!terminals->count)
        return;
    const uint32_t trie = tries_after(tries, terminals->at, terminals->count, context);
    const struct arc arc = {class, add_state(powerset, trie, context)};
    if (arc.target != NONE)
        tries_check_memory(tries, vec_push(&powerset->arcs, arc));
}

static int compare_arcs(const void *left, const void *right) {
    const struct arc *const a = left, *const b = right;
    if (a->target != b->target)
        return a->target < b->target ? -1 : 1;
    return (a->class > b->class) - (a->class < b->class);
}

static void add_row(struct powerset *powerset) {
    struct tries *const tries = powerset->tries;
    const u32_vec *const key = &powerset->key;
    const uint32_t classes = tries->contexts.automaton->alphabet.class_count;
    struct row row = {.first = (uint32_t)powerset->arcs.count,
                      .final = key->count && key->at[0] / CONTEXTS_LIMIT == TERMINAL_END};
    for (uint32_t class = 0; class < classes && tries_spend(tries, key->count + 1); class ++)
        add_arc(powerset, class);
    row.count = (uint32_t)powerset->arcs.count - row.first;
    if (row.count)
        qsort(powerset->arcs.at + row.first, row.count, sizeof(struct arc), compare_arcs);
    tries_check_memory(tries, vec_push(&powerset->rows, row));
}

static void expand_state(struct powerset *powerset, uint32_t state) {
    struct tries *const tries = powerset->tries;
    make_key(powerset, state);
    const uint32_t row =
        tries_intern(tries, &powerset->ends, powerset->key.at, powerset->key.count);
    if (row == powerset->rows.count)
        add_row(powerset);
    tries_check_memory(tries, vec_push(&powerset->state_rows, row));
}

void powerset_build(struct powerset *powerset, struct tries *tries, enum machine machine,
                    uint32_t limit) {
    *powerset = (struct powerset){.tries = tries};
    if (machine == MACHINE_DFA)
        add_state(powerset, tries_initial(tries), 0);
    else
        add_singles(powerset, limit);
    uint32_t count = powerset->initial_count = intern_count(&powerset->states);
    for (uint32_t state = 0; state < count && !tries->failure; state++) {
        expand_state(powerset, state);
        if (machine != MACHINE_NFA)
            count = intern_count(&powerset->states);
        if (count > limit)
            tries_give_up(tries);
    }
}

void powerset_free(struct powerset *powerset) {
    intern_free(&powerset->states);
    intern_free(&powerset->ends);
    free(powerset->state_rows.at);
    free(powerset->rows.at);
    free(powerset->arcs.at);
    free(powerset->seen.at);
    free(powerset->pending.at);
    free(powerset->key.at);
    free(powerset->terminals.at);
}
