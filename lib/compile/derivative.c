/* What tests and formulas become when a character is read.
 *
 * A scope has no cycle that avoids the terminals, so the value of a vertex follows from those of
 * its successors. A function that lacks one leaves it pending and returns NONE, to be tried again.
 * No C stack then grows with the pattern. */
#include "compile/conditions.h"

static bool is_plain(const struct conditions *conditions, const struct vertex *vertex,
                     uint32_t scope) {
    return vertex->kind == VERTEX_OPEN || (vertex->kind == VERTEX_CLOSE && vertex->node != scope) ||
           (vertex->kind == VERTEX_EMPTY && !is_look(conditions, vertex));
}

/* The first vertex from here that reads, tests, forks or closes the scope. */
static uint32_t skip_plain(struct conditions *conditions, uint32_t at, uint32_t scope) {
    const struct vertex *const vertices = conditions->graph->vertices.at;
    for (; is_plain(conditions, &vertices[at], scope); at = vertices[at].next)
        budget_spend(conditions->budget, 1);
    return at;
}

static struct goal twin_of(const struct conditions *conditions, struct goal goal) {
    const struct layout *const layout = conditions->layout;
    const struct vertex *const vertices = conditions->graph->vertices.at;
    const uint32_t twin = goal.vertex < layout->similar_count ? layout->twins[goal.vertex] : 0;
    if (!twin || !goal.scope)
        return goal;
    return (struct goal){twin, goal.scope + vertices[twin].node - vertices[goal.vertex].node};
}

/* The goal's variable, or that of a weaker one. The weaker add nothing to its meaning, but through
 * them the formulas see that one implies the other. */
static uint32_t variable_of(struct conditions *conditions, struct goal goal) {
    struct formulas *const formulas = &conditions->formulas;
    u32_vec *const chain = &conditions->chain;
    uint32_t formula = NONE;
    for (; goal.vertex && formula == NONE; goal.vertex = weaker_of(conditions, goal)) {
        formula = memo_find(&conditions->variables, (const uint32_t[]){goal.vertex, goal.scope}, 2);
        if (formula == NONE &&
            !budget_check_memory(conditions->budget, vec_push(chain, goal.vertex)))
            return FORMULA_FALSE;
    }
    formula = formula == NONE ? FORMULA_FALSE : formula;
    while (chain->count) {
        const uint32_t key[] = {chain->at[--chain->count], goal.scope};
        formula =
            memo_add(conditions->budget, &conditions->variables, key, LENGTH(key),
                     formula_or(formulas, formula_variable(formulas, key[0], key[1]), formula));
    }
    return formula;
}

/* Whether the text from the site on leads from the vertex to the scope's close. */
static uint32_t need(struct conditions *conditions, struct site site, uint32_t from,
                     uint32_t scope) {
    const struct automaton *const graph = conditions->graph;
    const struct goal goal =
        twin_of(conditions, (struct goal){skip_plain(conditions, from, scope), scope});
    const struct vertex *const vertex = &graph->vertices.at[goal.vertex];
    if (vertex->kind == VERTEX_CLOSE)
        return FORMULA_TRUE;
    if (vertex->kind == VERTEX_TERMINAL) {
        if (!kind_in(conditions, site.kind, graph->terminals.at[vertex->terminal].charset))
            return FORMULA_FALSE;
        const uint32_t after = skip_plain(conditions, vertex->next, goal.scope);
        return graph->vertices.at[after].kind == VERTEX_CLOSE
                   ? FORMULA_TRUE
                   : variable_of(conditions, (struct goal){after, goal.scope});
    }
    const uint32_t key[] = {site.past, site.kind, goal.vertex, goal.scope};
    const uint32_t known = memo_find(&conditions->reaches, key, LENGTH(key));
    if (known == NONE)
        budget_check_memory(conditions->budget, vec_push(&conditions->goals, goal));
    return known;
}

static uint32_t try_test(struct conditions *conditions, struct site site,
                         const struct vertex *vertex) {
    const uint32_t atomic = atomic_of(conditions, vertex);
    if (atomic)
        return need(conditions, site, vertex_preferred(vertex), atomic);
    if (vertex->kind != VERTEX_ASSERTION && !is_look(conditions, vertex))
        return FORMULA_TRUE;
    const struct node *const node = &conditions->graph->syntax.nodes.at[vertex->node];
    if (vertex->kind == VERTEX_ASSERTION)
        return assertion_holds(
            (enum assertion)node->assertion,
            kind_in(conditions, *intern_words(&conditions->pasts, site.past), node->charset),
            kind_in(conditions, site.kind, node->charset));
    const uint32_t key[] = {site.past, site.kind, vertex->node};
    const uint32_t matches =
        looks_back(node)
            ? memo_find(&conditions->verdicts, key, LENGTH(key))
            : need(conditions, site, conditions->layout->entries[vertex->node], vertex->node);
    const bool positive = node->assertion == ASSERT_AHEAD || node->assertion == ASSERT_BEHIND;
    return matches == NONE || positive
               ? matches
               : formula_unless(&conditions->formulas, matches, FORMULA_TRUE);
}

/* To reach a scope's own close, any path will do. In an atomic group inside it, only one will. */
static uint32_t try_fork(struct conditions *conditions, struct site site, const struct vertex *fork,
                         uint32_t scope) {
    const uint32_t atomic = atomic_of(conditions, fork);
    const uint32_t barred =
        atomic && atomic != scope ? try_test(conditions, site, fork) : FORMULA_FALSE;
    if (barred == NONE)
        return NONE;
    const uint32_t preferred = need(conditions, site, vertex_preferred(fork), scope);
    if (preferred == NONE || preferred == FORMULA_TRUE || barred == FORMULA_TRUE)
        return preferred;
    const uint32_t fallback = need(conditions, site, vertex_fallback(fork), scope);
    return fallback == NONE ? NONE
                            : formula_or(&conditions->formulas, preferred,
                                         formula_unless(&conditions->formulas, barred, fallback));
}

static uint32_t try_goal(struct conditions *conditions, struct site site, struct goal goal) {
    const struct vertex *const vertex = &conditions->graph->vertices.at[goal.vertex];
    if (vertex->kind > VERTEX_TERMINAL)
        return try_fork(conditions, site, vertex, goal.scope);
    const uint32_t test = try_test(conditions, site, vertex);
    if (test == NONE || test == FORMULA_FALSE)
        return test;
    const uint32_t rest = need(conditions, site, vertex->next, goal.scope);
    return rest == NONE ? NONE : formula_and(&conditions->formulas, test, rest);
}

static bool settle_goals(struct conditions *conditions, struct site site) {
    while (conditions->goals.count && budget_spend(conditions->budget, 1)) {
        const struct goal goal = conditions->goals.at[conditions->goals.count - 1];
        const uint32_t value = try_goal(conditions, site, goal);
        const uint32_t key[] = {site.past, site.kind, goal.vertex, goal.scope};
        if (value != NONE) {
            memo_add(conditions->budget, &conditions->reaches, key, LENGTH(key), value);
            conditions->goals.count--;
        }
    }
    return budget_spend(conditions->budget, 1);
}

uint32_t test_at(struct conditions *conditions, struct site site, uint32_t vertex) {
    uint32_t value;
    while ((value = try_test(conditions, site, &conditions->graph->vertices.at[vertex])) == NONE)
        if (!settle_goals(conditions, site))
            return FORMULA_FALSE;
    return value;
}

static uint32_t need_derivative(struct conditions *conditions, struct site site, uint32_t formula) {
    const uint32_t key[] = {site.past, site.kind, formula};
    const uint32_t known =
        formula <= FORMULA_TRUE ? formula : memo_find(&conditions->derivatives, key, LENGTH(key));
    if (known == NONE)
        budget_check_memory(conditions->budget, vec_push(&conditions->pending, formula));
    return known;
}

static uint32_t try_derivative(struct conditions *conditions, struct site site, uint32_t formula) {
    const struct decision decision = formula_decision(&conditions->formulas, formula);
    const uint32_t test = need(conditions, site, decision.variable[0], decision.variable[1]);
    if (test == NONE) {
        settle_goals(conditions, site);
        return NONE;
    }
    uint32_t then = FORMULA_FALSE, otherwise = FORMULA_FALSE;
    if ((test != FORMULA_FALSE &&
         (then = need_derivative(conditions, site, decision.then)) == NONE) ||
        (test != FORMULA_TRUE &&
         (otherwise = need_derivative(conditions, site, decision.otherwise)) == NONE))
        return NONE;
    const uint32_t key[] = {site.past, site.kind, formula};
    return memo_add(conditions->budget, &conditions->derivatives, key, LENGTH(key),
                    formula_if(&conditions->formulas, test, then, otherwise));
}

uint32_t derivative(struct conditions *conditions, struct site site, uint32_t formula) {
    u32_vec *const pending = &conditions->pending;
    uint32_t result = need_derivative(conditions, site, formula);
    while (pending->count && budget_spend(conditions->budget, 1)) {
        result = try_derivative(conditions, site, pending->at[pending->count - 1]);
        pending->count -= result != NONE;
    }
    return conditions->budget->failure ? FORMULA_FALSE : result;
}
