/* Long look-around and atomic groups, as a deterministic automaton that reads forward.
 *
 * A condition is a vertex whose test depends on more than the two neighbouring characters:
 *   a look-around asks whether its body matches here;
 *   a fork in an atomic group asks whether its preferred branch can reach the group's close. The
 *   other branch is allowed only if not, which leaves just the path that Perl would keep.
 *
 * The text to come is not known, so a test gives a formula. Its variables are pairs of a vertex and
 * a scope, and mean: from here on, the text leads from this vertex to the close of this scope. When
 * a character is read, each variable is replaced by a formula in those of the next position. This
 * is the subset construction for an alternating automaton, so nesting and negation cost no more
 * code. At the end of the text every formula becomes a constant.
 *
 * The text already read is summed up in a past: the previous character, as far as assertions tell
 * it from others, and the vertices that the bodies of look-behind have reached from any start, each
 * with the formula on which that depends.
 *
 * An obligation is what a path still needs of the text. It is kept as a row: for each kind of next
 * character, the formula that remains after it. So a hopeless obligation is seen a character early,
 * and one that the next terminal meets anyway leaves no trace. In (?>\d+)x the fork out of the loop
 * needs "no digit follows", and the row's entry for x is true. */
#ifndef COMPILE_CONDITIONS_H
#define COMPILE_CONDITIONS_H

#include "compile/expand.h"
#include "compile/formula.h"

/* PAST_NONE is the start of the text, and also stands for a past that no longer matters. */
enum { PAST_NONE };
enum { ROW_FALSE, ROW_TRUE };

/* Classes are of one kind if no assertion, and no terminal inside a scope, tells them apart. The
 * edge of the text is a kind of its own. */
enum { KIND_EDGE };

/* A position, with all that a test there can know. */
struct site {
    uint32_t past, kind; /* the latter of the next character */
};

struct goal {
    uint32_t vertex, scope;
};

struct conditions {
    const struct automaton *graph;
    const struct layout *layout;
    struct budget *budget;
    struct formulas formulas;
    uint32_t *kinds;  /* of each class */
    u32_vec examples; /* a code of each kind, or NONE for the edge */
    u32_vec befores;  /* for each kind, the first that no assertion looking back tells from it */
    u32_vec look_behinds; /* their nodes, the inner ones first */
    /* A past is a kind, then triples of a look-behind's node, a vertex and a formula. */
    struct interned pasts;
    struct interned rows;
    struct memo variables, reaches, derivatives, verdicts, next_pasts, rows_of, tests, assumptions;
    VEC(struct goal) goals;
    u32_vec pending, chain, row;
};

/* kinds.c */

/* With `one_line`, a line end is the edge of the text. The caller checks the budget, and frees the
 * conditions either way. */
void conditions_init(struct conditions *conditions, const struct automaton *graph,
                     const struct layout *layout, bool one_line, struct budget *budget);
void conditions_free(struct conditions *conditions);

/* Whether the node is an assertion that the engine cannot test: one that must tell the line end
 * inside a record from that after it. */
bool needs_record_edge(const struct automaton *graph, const struct node *node);

static inline bool kind_in(const struct conditions *conditions, uint32_t kind, uint32_t charset) {
    return kind != KIND_EDGE && charset_has(automaton_charset(conditions->graph, charset),
                                            conditions->examples.at[kind]);
}

static inline bool looks_back(const struct node *node) {
    return node->assertion != ASSERT_AHEAD && node->assertion != ASSERT_NOT_AHEAD;
}

/* The atomic group whose fork this is, or 0. */
static inline uint32_t atomic_of(const struct conditions *conditions, const struct vertex *vertex) {
    const bool forks = vertex->kind > VERTEX_TERMINAL && vertex->node != NONE;
    const uint32_t scope = forks ? conditions->layout->scopes[vertex->node] : 0;
    return conditions->graph->syntax.nodes.at[scope].kind == NODE_ATOMIC ? scope : 0;
}

static inline bool is_look(const struct conditions *conditions, const struct vertex *vertex) {
    return vertex->kind == VERTEX_EMPTY &&
           conditions->graph->syntax.nodes.at[vertex->node].kind == NODE_LOOK;
}

/* The vertex in the next iteration that adds nothing to this one for this scope, or 0. */
static inline uint32_t weaker_of(const struct conditions *conditions, struct goal goal) {
    const struct layout *const layout = conditions->layout;
    const bool has = goal.vertex < layout->similar_count && layout->weaker[goal.vertex] &&
                     layout->scopes[conditions->graph->vertices.at[goal.vertex].node] == goal.scope;
    return has ? layout->weaker[goal.vertex] : 0;
}

/* derivative.c. Each gives a formula in the variables of the position after the site. The site's
 * past_next must have been called, or at least have finished the look-behind that these meet. */

/* The vertex's test: true for one that has none. */
uint32_t test_at(struct conditions *conditions, struct site site, uint32_t vertex);
uint32_t derivative(struct conditions *conditions, struct site site, uint32_t formula);

/* past.c */

uint32_t past_next(struct conditions *conditions, struct site site);
uint32_t past_without_look_behind(struct conditions *conditions, uint32_t past);

/* rows.c */

uint32_t row_of(struct conditions *conditions, uint32_t past, uint32_t formula);

/* The row, and that the vertex's test has this outcome. */
uint32_t row_assume(struct conditions *conditions, uint32_t row, uint32_t past, uint32_t vertex,
                    bool outcome);

static inline uint32_t row_entry(const struct conditions *conditions, uint32_t row, uint32_t kind) {
    return intern_words(&conditions->rows, row)[kind];
}

#endif
