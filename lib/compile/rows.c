/* Obligations, as rows of formulas: one for each kind of next character. */
#include "compile/conditions.h"

typedef uint32_t entry_maker(struct conditions *conditions, struct site site, uint32_t subject);

static uint32_t keep_row(struct conditions *conditions) {
    return budget_intern(conditions->budget, &conditions->rows, conditions->row.at,
                         conditions->examples.count);
}

static uint32_t make_row(struct conditions *conditions, struct memo *memo, entry_maker *make,
                         uint32_t past, uint32_t subject) {
    const uint32_t key[] = {past, subject};
    const uint32_t known = memo_find(memo, key, LENGTH(key));
    if (known != NONE)
        return known;
    for (struct site site = {past, 0}; site.kind < conditions->examples.count; site.kind++) {
        past_next(conditions, site);
        if (conditions->budget->failure)
            return ROW_FALSE;
        conditions->row.at[site.kind] = make(conditions, site, subject);
    }
    return memo_add(conditions->budget, memo, key, LENGTH(key), keep_row(conditions));
}

uint32_t row_of(struct conditions *conditions, uint32_t past, uint32_t formula) {
    if (formula <= FORMULA_TRUE)
        return formula ? ROW_TRUE : ROW_FALSE;
    return make_row(conditions, &conditions->rows_of, derivative, past, formula);
}

uint32_t row_assume(struct conditions *conditions, uint32_t row, uint32_t past, uint32_t vertex,
                    bool outcome) {
    const uint32_t test = make_row(conditions, &conditions->tests, test_at, past, vertex);
    const uint32_t key[] = {row, test, outcome};
    const uint32_t known = memo_find(&conditions->assumptions, key, LENGTH(key));
    if (known != NONE)
        return known;
    for (uint32_t kind = 0; kind < conditions->examples.count; kind++)
        conditions->row.at[kind] = (outcome ? formula_and : formula_unless)(
            &conditions->formulas, row_entry(conditions, test, kind),
            row_entry(conditions, row, kind));
    return memo_add(conditions->budget, &conditions->assumptions, key, LENGTH(key),
                    keep_row(conditions));
}
