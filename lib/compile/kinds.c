/* Prepares the conditions: the characters that they tell apart, and the first pasts and rows. */
#include "compile/conditions.h"

bool needs_record_edge(const struct automaton *graph, const struct node *node) {
    return graph->settings.framing == FRAMING_RECORDS && node->kind == NODE_ASSERTION &&
           charset_has(automaton_charset(graph, node->charset), '\n');
}

/* Lists the sets that conditions use: all of them, or only those of assertions that look back. */
static bool list_sets(const struct conditions *conditions, bool backward, u32_vec *sets) {
    const struct syntax *const syntax = &conditions->graph->syntax;
    bool *const listed = calloc(syntax->charsets.count + 1, sizeof *listed);
    bool ok = listed;
    for (uint32_t n = 1; ok && n < syntax->nodes.count; n++) {
        const struct node *const node = &syntax->nodes.at[n];
        const bool in_scope = conditions->layout->is_condition || conditions->layout->scopes[n];
        const bool wanted = node->kind == NODE_ASSERTION
                                ? !backward || looks_back(node)
                                : !backward && node->kind == NODE_TERMINAL && in_scope;
        if (wanted && !listed[node->charset])
            ok = listed[node->charset] = vec_push(sets, node->charset);
    }
    free(listed);
    return ok;
}

/* Numbers codes by the sets that hold them. */
struct signatures {
    u32_vec sets, holders;
    struct interned seen;
};

static uint32_t signature(const struct conditions *conditions, struct signatures *signatures,
                          uint32_t code) {
    signatures->holders.count = 0;
    budget_spend(conditions->budget, signatures->sets.count);
    for (size_t i = 0; code != NONE && i < signatures->sets.count; i++)
        if (charset_has(automaton_charset(conditions->graph, signatures->sets.at[i]), code))
            budget_check_memory(conditions->budget, vec_push(&signatures->holders, (uint32_t)i));
    return budget_intern(conditions->budget, &signatures->seen, signatures->holders.at,
                         signatures->holders.count);
}

static void signatures_free(struct signatures *signatures) {
    free(signatures->sets.at);
    free(signatures->holders.at);
    intern_free(&signatures->seen);
}

static void find_kinds(struct conditions *conditions, bool one_line) {
    const struct alphabet *const alphabet = &conditions->graph->alphabet;
    struct signatures signatures = {0};
    conditions->kinds = calloc(alphabet->class_count, sizeof *conditions->kinds);
    budget_check_memory(conditions->budget, conditions->kinds &&
                                                vec_push(&conditions->examples, NONE) &&
                                                list_sets(conditions, false, &signatures.sets));
    for (uint32_t class = 0;
         conditions->kinds && class < alphabet->class_count && !conditions->budget->failure;
         class ++) {
        if (one_line && class == alphabet->newline)
            continue;
        const uint32_t code = alphabet->examples[class];
        conditions->kinds[class] = 1 + signature(conditions, &signatures, code);
        if (conditions->kinds[class] == conditions->examples.count)
            budget_check_memory(conditions->budget, vec_push(&conditions->examples, code));
    }
    signatures_free(&signatures);
}

static void find_befores(struct conditions *conditions) {
    struct budget *const budget = conditions->budget;
    struct signatures signatures = {0};
    u32_vec firsts = {0};
    budget_check_memory(budget, list_sets(conditions, true, &signatures.sets));
    for (uint32_t kind = 0; kind < conditions->examples.count && !budget->failure; kind++) {
        const uint32_t number = signature(conditions, &signatures, conditions->examples.at[kind]);
        budget_check_memory(budget, (number < firsts.count || vec_push(&firsts, kind)) &&
                                        vec_push(&conditions->befores, firsts.at[number]));
    }
    free(firsts.at);
    signatures_free(&signatures);
}

static void add_constants(struct conditions *conditions) {
    struct budget *const budget = conditions->budget;
    const size_t count = conditions->examples.count;
    budget_intern(budget, &conditions->pasts, (const uint32_t[]){KIND_EDGE}, 1);
    if (!budget_check_memory(budget, vec_reserve(&conditions->row, count)))
        return;
    for (uint32_t formula = FORMULA_FALSE; formula <= FORMULA_TRUE; formula++) {
        for (size_t kind = 0; kind < count; kind++)
            conditions->row.at[kind] = formula;
        budget_intern(budget, &conditions->rows, conditions->row.at, count);
    }
}

void conditions_init(struct conditions *conditions, const struct automaton *graph,
                     const struct layout *layout, bool one_line, struct budget *budget) {
    *conditions = (struct conditions){graph, layout, budget, .formulas.budget = budget};
    for (uint32_t n = (uint32_t)graph->syntax.nodes.count; n-- > 0;)
        if (graph->syntax.nodes.at[n].kind == NODE_LOOK && looks_back(&graph->syntax.nodes.at[n]))
            budget_check_memory(budget, vec_push(&conditions->look_behinds, n));
    find_kinds(conditions, one_line);
    find_befores(conditions);
    add_constants(conditions);
}

void conditions_free(struct conditions *conditions) {
    memo_free(&conditions->variables);
    memo_free(&conditions->reaches);
    memo_free(&conditions->derivatives);
    memo_free(&conditions->verdicts);
    memo_free(&conditions->next_pasts);
    memo_free(&conditions->rows_of);
    memo_free(&conditions->tests);
    memo_free(&conditions->assumptions);
    formulas_free(&conditions->formulas);
    free(conditions->kinds);
    free(conditions->examples.at);
    free(conditions->befores.at);
    free(conditions->look_behinds.at);
    intern_free(&conditions->pasts);
    intern_free(&conditions->rows);
    free(conditions->goals.at);
    free(conditions->pending.at);
    free(conditions->chain.at);
    free(conditions->row.at);
}
