/* Builds the conditions into the graph, so that the engine never has to know of them.
 *
 * A vertex of the product is a vertex of the layout together with a state: the past, and what the
 * path so far still needs of the text (see conditions.h). The state follows from the path and the
 * text, so each tree of the pattern whose conditions hold is exactly one path, and forks keep their
 * order. A terminal is split by the state that its character leads to.
 *
 * In a search for k(?=a*z), the k leads to a copy of the framing that reads only a, which stays
 * there, and z, which returns to the original. Meanwhile the run that passed over the k lives too,
 * so the text waits as it does for any other doubt.
 *
 * The pattern for the start of a record has conditions of its own, which see only one line. The
 * line end after a record obliges the next line to match it, and one inside a record forbids that.
 */
#ifndef COMPILE_PRODUCT_H
#define COMPILE_PRODUCT_H

#include "compile/conditions.h"

/* How many vertices the product may have beyond twice those of the layout. */
enum { PRODUCT_SPARE_VERTICES = 1 << 20 };

/* Replaces the automaton's graph, which is framed and has its sources listed. */
bool product_build(struct automaton *automaton, const struct layout *layout,
                   struct reparse_error *error);

/* The rest is shared by the files of the construction. */

struct obligation {
    uint32_t past, row;
};

struct state {
    struct obligation pattern, start;
    /* While an obligation is open, the last character is kept for the pattern's own assertions too.
     * So the product knows that ^(?=.{8,64}$) cannot start again within its line. */
    bool knows_before;
    /* The dead end of --strict has read a line end. The obligation that the next line starts no
     * record cannot save this one, so it must not make a dead state count as alive again. */
    bool beyond_rescue;
};

enum { STATE_PLAIN }; /* no past and no obligation */

/* What product_find_needs knows of a vertex. */
enum {
    NEEDS_BEFORE = 1,      /* a condition before the next terminal looks at the last character */
    NEEDS_LOOK_BEHIND = 2, /* some later condition has a look-behind */
    MEETS_BEFORE = 4,      /* an assertion before the next terminal looks at the last character */
    ON_EMPTY_LOOP = 8 /* it is a condition or an assertion, on a cycle that meets no terminal */
};

/* Copies of one vertex are numbered in this order. A split is a fork that is not in the layout. */
enum role {
    ROLE_SYMBOL,
    ROLE_SPLIT,
    ROLE_OBLIGED, /* a terminal after which an obligation is open */
    ROLE_SETTLED, /* any other terminal, */
    ROLE_PLAIN    /* but for one that is reached in STATE_PLAIN */
};

struct origin {
    uint32_t vertex;  /* of the layout */
    uint32_t state;   /* or NONE if the vertex was made with its successors */
    uint32_t charset; /* of a terminal */
    uint8_t role;
};

struct product {
    struct automaton *base; /* with the layout's graph; new sets go there too */
    struct budget budget;
    struct conditions pattern, start;
    uint32_t starts, continues; /* the rows for a line that starts a record, and for any other */
    uint8_t *needs;             /* for each vertex of the layout */
    bool nests_look_behind, has_empty_loops;
    struct interned states;
    struct automaton made; /* only its graph is used */
    VEC(struct origin) origins;
    uint32_t *plain_places; /* for each vertex of the layout, its place in STATE_PLAIN, or 0 */
    struct memo places, terminals;
    /* These serve split.c. */
    struct memo moves, lists;
    struct interned parts;
    u32_vec words, part, targets, guesses;
    u64_vec outcomes;
};

static inline bool is_separator(const struct automaton *base, const struct vertex *vertex) {
    return vertex->kind == VERTEX_TERMINAL && base->terminals.at[vertex->terminal].charset ==
                                                  base->syntax.charsets.count + FRAMING_LINE_END;
}

static inline bool is_dead_end(const struct automaton *base, const struct vertex *vertex) {
    return vertex->kind == VERTEX_TERMINAL && vertex->terminal == automaton_dead_end(base);
}

/* product.c. A state or vertex of NONE is one that no text allows. */

struct state product_state(const struct product *product, uint32_t number);
uint32_t product_number(struct product *product, struct state state);
uint32_t product_assume(struct product *product, uint32_t state, uint32_t vertex, bool outcome);

/* The product's vertex for one of the layout in a state. Its successors are filled in later. */
uint32_t product_place(struct product *product, uint32_t vertex, uint32_t state);
uint32_t product_add(struct product *product, struct vertex vertex, struct origin origin);

/* needs.c */

bool is_condition(const struct product *product, const struct vertex *vertex);
void product_find_needs(struct product *product);

/* Sets `guesses` to the states that together cover this one, and that each decide every condition
 * on the empty loops between the vertex and the next terminals. */
void product_guess(struct product *product, uint32_t vertex, uint32_t state);

/* split.c */

/* Whether the vertex is a terminal that leads from STATE_PLAIN to it, whatever it reads. */
bool stays_whole(const struct product *product, const struct vertex *vertex);

/* Each returns a vertex that leads to all the copies. */
uint32_t split_terminal(struct product *product, uint32_t vertex, uint32_t state);
uint32_t split_entry(struct product *product, uint32_t state); /* for what follows 0( */

/* parts.c: the index of the set of these classes, which ascend. */
uint32_t product_part(struct product *product, const u32_vec *classes);

/* reduce.c: trims, merges and numbers the product, and makes it the base's graph. */
void product_reduce(struct product *product);

#endif
