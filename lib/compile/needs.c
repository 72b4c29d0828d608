/* Finds out what of the past each vertex needs, so that the rest is forgotten and makes no copies,
 * and which conditions lie on loops that can be empty.
 *
 * The greedy choice and the limit on empty loops both ask whether a segment has met a vertex
 * before. A condition on such a loop would change the state, and make the second turn pass other
 * vertices than the first. So the outcomes of these conditions are guessed where the segment
 * starts, as obligations. Exactly one guess is right, and under it the loop keeps its shape. */
#include "compile/product.h"
#include "nfa/loops.h"

bool is_condition(const struct product *product, const struct vertex *vertex) {
    return is_look(&product->pattern, vertex) || atomic_of(&product->pattern, vertex) ||
           (vertex->kind == VERTEX_ASSERTION &&
            needs_record_edge(product->base, &product->base->syntax.nodes.at[vertex->node]));
}

static void mark(struct product *product, uint32_t vertex, uint8_t flag) {
    if (product->needs[vertex] & flag)
        return;
    product->needs[vertex] |= flag;
    budget_check_memory(&product->budget, vec_push(&product->targets, vertex));
}

/* Passes a flag back from the vertices just marked. Only NEEDS_LOOK_BEHIND passes terminals. */
static void spread(struct product *product, uint8_t flag) {
    const struct automaton *const base = product->base;
    while (product->targets.count) {
        const uint32_t at = product->targets.at[--product->targets.count];
        for (uint32_t i = base->source_ends[at]; i < base->source_ends[at + 1]; i++) {
            const struct vertex *const source = &base->vertices.at[base->sources[i]];
            if (flag == NEEDS_LOOK_BEHIND ? !is_separator(base, source)
                                          : source->kind != VERTEX_TERMINAL)
                mark(product, base->sources[i], flag);
        }
    }
}

static bool tests_before(const struct product *product, const struct vertex *vertex) {
    const struct conditions *const conditions = &product->pattern;
    if (atomic_of(conditions, vertex))
        return vertex_preferred(vertex) != NONE &&
               product->needs[vertex_preferred(vertex)] & MEETS_BEFORE;
    if (is_look(conditions, vertex))
        return product->needs[conditions->layout->entries[vertex->node]] & MEETS_BEFORE;
    return vertex->kind == VERTEX_ASSERTION &&
           looks_back(&product->base->syntax.nodes.at[vertex->node]);
}

/* Each round gets out of one more level of look-around. */
static void find_before(struct product *product) {
    const struct automaton *const base = product->base;
    for (bool more = true; more && budget_spend(&product->budget, base->vertices.count);) {
        for (uint32_t v = 0; v < base->vertices.count; v++)
            if (tests_before(product, &base->vertices.at[v]))
                mark(product, v, MEETS_BEFORE);
        more = product->targets.count;
        spread(product, MEETS_BEFORE);
    }
    for (uint32_t v = 0; v < base->vertices.count; v++)
        if (is_condition(product, &base->vertices.at[v]) &&
            tests_before(product, &base->vertices.at[v]))
            mark(product, v, NEEDS_BEFORE);
    spread(product, NEEDS_BEFORE);
}

static void find_look_behind(struct product *product) {
    const struct automaton *const base = product->base;
    const struct conditions *const conditions = &product->pattern;
    bool *const holds = calloc(base->syntax.nodes.count, sizeof *holds);
    if (budget_check_memory(&product->budget, holds)) {
        for (size_t i = 0; i < conditions->look_behinds.count; i++) {
            uint32_t scope = conditions->look_behinds.at[i];
            product->nests_look_behind |= conditions->layout->scopes[scope] != 0;
            for (; !holds[scope]; scope = conditions->layout->scopes[scope])
                holds[scope] = true;
        }
        for (uint32_t v = 0; v < base->vertices.count; v++)
            if (is_look(conditions, &base->vertices.at[v]) && holds[base->vertices.at[v].node])
                mark(product, v, NEEDS_LOOK_BEHIND);
        spread(product, NEEDS_LOOK_BEHIND);
    }
    free(holds);
}

static void find_empty_loops(struct product *product) {
    const struct automaton *const base = product->base;
    uint32_t *const parts = loops_find(base, NULL);
    budget_check_memory(&product->budget, parts);
    for (uint32_t v = 0; parts && v < base->vertices.count; v++) {
        const struct vertex *const vertex = &base->vertices.at[v];
        if ((is_condition(product, vertex) || vertex->kind == VERTEX_ASSERTION) &&
            ((vertex->next != NONE && parts[vertex->next] == parts[v]) ||
             (vertex->other != NONE && parts[vertex->other] == parts[v]))) {
            product->needs[v] |= ON_EMPTY_LOOP;
            product->has_empty_loops |= is_condition(product, vertex);
        }
    }
    free(parts);
}

void product_find_needs(struct product *product) {
    product->needs = calloc(product->base->vertices.count, sizeof *product->needs);
    if (!budget_check_memory(&product->budget, product->needs))
        return;
    find_before(product);
    find_look_behind(product);
    find_empty_loops(product);
}

static void guess_outcome(struct product *product, uint32_t vertex) {
    u32_vec *const guesses = &product->guesses;
    for (size_t i = 0, count = guesses->count; i < count && !product->budget.failure; i++) {
        const uint32_t yes = product_assume(product, guesses->at[i], vertex, true);
        const uint32_t no = product_assume(product, guesses->at[i], vertex, false);
        if (yes != NONE && no != NONE) {
            guesses->at[i] = yes;
            budget_check_memory(&product->budget, vec_push(guesses, no));
        }
    }
}

/* A new occurrence has guesses of its own, so the search stops at 0(. */
void product_guess(struct product *product, uint32_t vertex, uint32_t state) {
    struct budget *const budget = &product->budget;
    struct interned met = {0};
    product->guesses.count = 0;
    budget_check_memory(budget, vec_push(&product->guesses, state));
    if (product->has_empty_loops && vertex != NONE)
        budget_intern(budget, &met, &vertex, 1);
    for (uint32_t i = 0; i < intern_count(&met) && !budget->failure; i++) {
        const uint32_t at = *intern_words(&met, i);
        const struct vertex *const it = &product->base->vertices.at[at];
        if (it->kind == VERTEX_TERMINAL || at == VERTEX_FIRST)
            continue;
        if (product->needs[at] & ON_EMPTY_LOOP && is_condition(product, it))
            guess_outcome(product, at);
        if (it->next != NONE)
            budget_intern(budget, &met, &it->next, 1);
        if (it->other != NONE)
            budget_intern(budget, &met, &it->other, 1);
    }
    intern_free(&met);
}
