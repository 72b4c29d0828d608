#include "compile/formula.h"

enum { CONSTANTS = 2, ENTRY_STEPS = 6 }; /* an entry's cost, so that a budget bounds memory too */

bool budget_spend(struct budget *budget, uint64_t steps) {
    if (steps > budget->left && !budget->failure)
        budget->failure = REPARSE_LIMIT;
    budget->left -= MIN(steps, budget->left);
    return !budget->failure;
}

uint32_t budget_intern(struct budget *budget, struct interned *table, const uint32_t *words,
                       size_t count) {
    if (!budget_spend(budget, count + ENTRY_STEPS))
        return 0;
    const uint32_t number = intern(table, words, count);
    return budget_check_memory(budget, number != NONE) ? number : 0;
}

uint32_t memo_find(const struct memo *memo, const uint32_t *key, size_t count) {
    const uint32_t number = intern_find(&memo->keys, key, count);
    return number < memo->values.count ? memo->values.at[number] : NONE;
}

uint32_t memo_add(struct budget *budget, struct memo *memo, const uint32_t *key, size_t count,
                  uint32_t value) {
    if (budget_intern(budget, &memo->keys, key, count) == memo->values.count && !budget->failure)
        budget_check_memory(budget, vec_push(&memo->values, value));
    return value;
}

void memo_free(struct memo *memo) {
    intern_free(&memo->keys);
    free(memo->values.at);
}

void formulas_free(struct formulas *formulas) {
    intern_free(&formulas->decisions);
    memo_free(&formulas->choices);
    free(formulas->pending.at);
}

static uint32_t decide(struct formulas *formulas, struct decision decision) {
    if (decision.then == decision.otherwise)
        return decision.then;
    const uint32_t words[] = {decision.variable[0], decision.variable[1], decision.otherwise,
                              decision.then};
    const uint32_t number =
        budget_intern(formulas->budget, &formulas->decisions, words, LENGTH(words));
    return formulas->budget->failure ? FORMULA_FALSE : CONSTANTS + number;
}

uint32_t formula_variable(struct formulas *formulas, uint32_t major, uint32_t minor) {
    return decide(formulas, (struct decision){{major, minor}, FORMULA_FALSE, FORMULA_TRUE});
}

/* A constant asks for a variable past all others. */
struct decision formula_decision(const struct formulas *formulas, uint32_t formula) {
    if (formula < CONSTANTS)
        return (struct decision){{NONE, NONE}, formula, formula};
    const uint32_t *const words = intern_words(&formulas->decisions, formula - CONSTANTS);
    return (struct decision){{words[0], words[1]}, words[2], words[3]};
}

static uint64_t rank_of(struct decision decision) {
    return (uint64_t)decision.variable[0] << 32 | decision.variable[1];
}

/* The choice's formula; or NONE, and the choice is then pending. */
static uint32_t need(struct formulas *formulas, struct choice choice) {
    const uint32_t test = choice.formulas[0], then = choice.formulas[1],
                   otherwise = choice.formulas[2];
    if (test < CONSTANTS || then == otherwise)
        return test ? then : otherwise;
    if (then == FORMULA_TRUE && otherwise == FORMULA_FALSE)
        return test;
    const uint32_t known = memo_find(&formulas->choices, choice.formulas, LENGTH(choice.formulas));
    if (known == NONE)
        budget_check_memory(formulas->budget, vec_push(&formulas->pending, choice));
    return known;
}

/* Splits the choice at its least variable. NONE while a half is pending. */
static uint32_t try_choice(struct formulas *formulas, struct choice choice) {
    struct decision parts[LENGTH(choice.formulas)], least = formula_decision(formulas, 0);
    for (size_t i = 0; i < LENGTH(parts); i++) {
        parts[i] = formula_decision(formulas, choice.formulas[i]);
        least = rank_of(parts[i]) < rank_of(least) ? parts[i] : least;
    }
    struct choice otherwise = choice, then = choice;
    for (size_t i = 0; i < LENGTH(parts); i++)
        if (rank_of(parts[i]) == rank_of(least))
            otherwise.formulas[i] = parts[i].otherwise, then.formulas[i] = parts[i].then;
    if ((least.otherwise = need(formulas, otherwise)) == NONE ||
        (least.then = need(formulas, then)) == NONE)
        return NONE;
    return memo_add(formulas->budget, &formulas->choices, choice.formulas, LENGTH(choice.formulas),
                    decide(formulas, least));
}

uint32_t formula_if(struct formulas *formulas, uint32_t test, uint32_t then, uint32_t otherwise) {
    uint32_t result = need(formulas, (struct choice){{test, then, otherwise}});
    while (formulas->pending.count && !formulas->budget->failure) {
        result = try_choice(formulas, formulas->pending.at[formulas->pending.count - 1]);
        formulas->pending.count -= result != NONE;
    }
    return formulas->budget->failure ? FORMULA_FALSE : result;
}
