/* Boolean formulas as ordered binary decision diagrams (Bryant, 1986), so that equal formulas have
 * equal numbers. */
#ifndef COMPILE_FORMULA_H
#define COMPILE_FORMULA_H

#include "base/error.h"
#include "base/intern.h"

/* The work that a construction may still do. Its failure sticks; results are then meaningless but
 * harmless, so callers check only in loops and at the end. */
struct budget {
    uint64_t left;
    enum reparse_code failure;
};

/* Both are true while nothing has failed. */
bool budget_spend(struct budget *budget, uint64_t steps);

static inline bool budget_check_memory(struct budget *budget, bool allocated) {
    if (!allocated)
        budget->failure = REPARSE_NO_MEMORY;
    return allocated && !budget->failure;
}

/* As intern, but 0 after a failure. */
uint32_t budget_intern(struct budget *budget, struct interned *table, const uint32_t *words,
                       size_t count);

/* A function of tuples of words, as far as it is known. All zeros is empty. */
struct memo {
    struct interned keys;
    u32_vec values;
};

/* NONE if it is not known. */
uint32_t memo_find(const struct memo *memo, const uint32_t *key, size_t count);
/* Returns the value. */
uint32_t memo_add(struct budget *budget, struct memo *memo, const uint32_t *key, size_t count,
                  uint32_t value);
void memo_free(struct memo *memo);

enum { FORMULA_FALSE, FORMULA_TRUE };

/* A formula that is no constant asks for its least variable, and goes on by the answer. */
struct decision {
    uint32_t variable[2];
    uint32_t otherwise, then;
};

struct choice {
    uint32_t formulas[3]; /* if, then, else */
};

/* All zeros but the budget is ready for use. */
struct formulas {
    struct budget *budget;
    struct interned decisions;
    struct memo choices;
    VEC(struct choice) pending;
};

void formulas_free(struct formulas *formulas);

uint32_t formula_variable(struct formulas *formulas, uint32_t major, uint32_t minor);
uint32_t formula_if(struct formulas *formulas, uint32_t test, uint32_t then, uint32_t otherwise);
struct decision formula_decision(const struct formulas *formulas, uint32_t formula);

static inline uint32_t formula_and(struct formulas *formulas, uint32_t a, uint32_t b) {
    return formula_if(formulas, a, b, FORMULA_FALSE);
}

static inline uint32_t formula_or(struct formulas *formulas, uint32_t a, uint32_t b) {
    return formula_if(formulas, a, FORMULA_TRUE, b);
}

/* b, and not a. */
static inline uint32_t formula_unless(struct formulas *formulas, uint32_t a, uint32_t b) {
    return formula_if(formulas, a, FORMULA_FALSE, b);
}

#endif
