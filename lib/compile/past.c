/* Runs the bodies of look-behind forward, starting them anew at every position. A look-behind holds
 * where a run reaches its close. */
#include "compile/conditions.h"

/* Vertices, each with the formula under which some run is there. */
struct runs {
    struct interned vertices;
    u32_vec formulas;
};

struct advance {
    struct conditions *conditions;
    struct site site;
    uint32_t look;           /* the node of the look-behind at hand */
    struct runs here, after; /* the character */
    u32_vec changed;         /* indexes into `here` */
    u64_vec sorted;
    u32_vec past; /* the new one, so far */
};

/* Returns the run's index if the formula adds to what was known, else NONE. */
static uint32_t add_run(struct conditions *conditions, struct runs *runs, uint32_t vertex,
                        uint32_t formula) {
    struct budget *const budget = conditions->budget;
    if (formula == FORMULA_FALSE)
        return NONE;
    const uint32_t index = budget_intern(budget, &runs->vertices, &vertex, 1);
    if (budget->failure ||
        !budget_check_memory(budget, index < runs->formulas.count ||
                                         vec_push(&runs->formulas, FORMULA_FALSE)))
        return NONE;
    const uint32_t known = runs->formulas.at[index];
    runs->formulas.at[index] = formula_or(&conditions->formulas, known, formula);
    return runs->formulas.at[index] == known ? NONE : index;
}

static void arrive(struct advance *advance, uint32_t vertex, uint32_t formula) {
    const uint32_t index = add_run(advance->conditions, &advance->here, vertex, formula);
    if (index != NONE)
        budget_check_memory(advance->conditions->budget, vec_push(&advance->changed, index));
}

static void pass(struct advance *advance, uint32_t at, uint32_t formula) {
    struct conditions *const conditions = advance->conditions;
    const struct vertex *const vertex = &conditions->graph->vertices.at[at];
    const uint32_t test = test_at(conditions, advance->site, at);
    if (vertex->kind > VERTEX_TERMINAL) {
        arrive(advance, vertex_preferred(vertex), formula);
        arrive(advance, vertex_fallback(vertex),
               atomic_of(conditions, vertex) ? formula_unless(&conditions->formulas, test, formula)
                                             : formula);
    } else if (vertex->kind != VERTEX_TERMINAL) {
        arrive(advance, vertex->next, formula_and(&conditions->formulas, test, formula));
    } else if (kind_in(conditions, advance->site.kind,
                       conditions->graph->terminals.at[vertex->terminal].charset)) {
        /* With the weaker runs always present, pasts that differ only in them are equal. */
        struct goal goal = {vertex->next, advance->look};
        while (goal.vertex && add_run(conditions, &advance->after, goal.vertex, formula) != NONE)
            goal.vertex = weaker_of(conditions, goal);
    }
}

/* Returns the formula under which the look-behind's body ends here. */
static uint32_t pass_all(struct advance *advance) {
    uint32_t verdict = FORMULA_FALSE;
    while (advance->changed.count && !advance->conditions->budget->failure) {
        const uint32_t index = advance->changed.at[--advance->changed.count];
        const uint32_t at = *intern_words(&advance->here.vertices, index);
        if (advance->conditions->graph->vertices.at[at].next == NONE)
            verdict = advance->here.formulas.at[index];
        else
            pass(advance, at, advance->here.formulas.at[index]);
    }
    return verdict;
}

static int compare_u64(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* In order of their vertices, so that equal pasts are spelled alike. */
static bool keep_runs(struct advance *advance, uint32_t look) {
    const struct runs *const runs = &advance->after;
    u64_vec *const sorted = &advance->sorted;
    bool ok = true;
    sorted->count = 0;
    for (uint32_t i = 0; ok && i < runs->formulas.count; i++)
        ok = vec_push(sorted,
                      (uint64_t)*intern_words(&runs->vertices, i) << 32 | runs->formulas.at[i]);
    if (sorted->count > 1)
        qsort(sorted->at, sorted->count, sizeof *sorted->at, compare_u64);
    for (size_t i = 0; ok && i < sorted->count; i++)
        ok = vec_push(&advance->past, look) &&
             vec_push(&advance->past, (uint32_t)(sorted->at[i] >> 32)) &&
             vec_push(&advance->past, (uint32_t)sorted->at[i]);
    return ok;
}

static void runs_clear(struct runs *runs) {
    intern_free(&runs->vertices);
    free(runs->formulas.at);
    *runs = (struct runs){0};
}

/* Its runs in the old past start at word `*from`, which moves past them. */
static void advance_look(struct advance *advance, uint32_t look, uint32_t *from) {
    struct conditions *const conditions = advance->conditions;
    const struct site site = advance->site;
    const uint32_t *const words = intern_words(&conditions->pasts, site.past);
    advance->look = look;
    for (; *from < intern_length(&conditions->pasts, site.past) && words[*from] == look; *from += 3)
        arrive(advance, words[*from + 1], derivative(conditions, site, words[*from + 2]));
    arrive(advance, conditions->layout->entries[look], FORMULA_TRUE);
    const uint32_t key[] = {site.past, site.kind, look};
    memo_add(conditions->budget, &conditions->verdicts, key, LENGTH(key), pass_all(advance));
    budget_check_memory(conditions->budget, keep_runs(advance, look));
    runs_clear(&advance->here);
    runs_clear(&advance->after);
}

uint32_t past_next(struct conditions *conditions, struct site site) {
    struct budget *const budget = conditions->budget;
    const uint32_t key[] = {site.past, site.kind};
    const uint32_t known = memo_find(&conditions->next_pasts, key, LENGTH(key));
    if (known != NONE)
        return known;
    struct advance advance = {conditions, .site = site};
    uint32_t from = 1;
    budget_check_memory(budget, vec_push(&advance.past, conditions->befores.at[site.kind]));
    for (size_t i = 0; i < conditions->look_behinds.count && !budget->failure; i++)
        advance_look(&advance, conditions->look_behinds.at[i], &from);
    const uint32_t past =
        budget_intern(budget, &conditions->pasts, advance.past.at, advance.past.count);
    free(advance.changed.at);
    free(advance.sorted.at);
    free(advance.past.at);
    return memo_add(budget, &conditions->next_pasts, key, LENGTH(key), past);
}

uint32_t past_without_look_behind(struct conditions *conditions, uint32_t past) {
    const uint32_t before = *intern_words(&conditions->pasts, past);
    return budget_intern(conditions->budget, &conditions->pasts, &before, 1);
}
