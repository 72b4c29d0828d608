/* Visits the vertices of the product that some text can reach. */
#include "compile/product.h"

enum { SPARE_STEPS = 64 << 20, STEPS_PER_VERTEX = 256 };

struct state product_state(const struct product *product, uint32_t number) {
    const uint32_t *const words = intern_words(&product->states, number);
    return (struct state){{words[0], words[1]}, {words[2], words[3]}, words[4] & 1, words[4] & 2};
}

uint32_t product_number(struct product *product, struct state state) {
    const uint32_t words[] = {state.pattern.past, state.pattern.row, state.start.past,
                              state.start.row, state.knows_before + 2U * state.beyond_rescue};
    return state.pattern.row == ROW_FALSE
               ? NONE
               : budget_intern(&product->budget, &product->states, words, LENGTH(words));
}

uint32_t product_assume(struct product *product, uint32_t state, uint32_t vertex, bool outcome) {
    struct state next = product_state(product, state);
    next.pattern.row =
        row_assume(&product->pattern, next.pattern.row, next.pattern.past, vertex, outcome);
    return product_number(product, next);
}

uint32_t product_add(struct product *product, struct vertex vertex, struct origin origin) {
    const size_t count = product->origins.count;
    if (count >= 2 * product->base->vertices.count + PRODUCT_SPARE_VERTICES)
        budget_spend(&product->budget, UINT64_MAX);
    const bool added =
        !product->budget.failure &&
        budget_check_memory(&product->budget, vec_push(&product->made.vertices, vertex) &&
                                                  vec_push(&product->origins, origin));
    return added ? (uint32_t)count : NONE;
}

static uint32_t add_place(struct product *product, uint32_t vertex, uint32_t state) {
    return product_add(product, product->base->vertices.at[vertex],
                       (struct origin){vertex, state, NONE, ROLE_SYMBOL});
}

uint32_t product_place(struct product *product, uint32_t vertex, uint32_t state) {
    if (vertex == NONE || state == NONE || product->budget.failure)
        return NONE;
    /* No line follows the last, so the obligation about its start is void. */
    if (vertex == TERMINAL_END)
        return row_entry(&product->pattern, product_state(product, state).pattern.row, KIND_EDGE)
                   ? TERMINAL_END
                   : NONE;
    if (state == STATE_PLAIN) {
        uint32_t *const place = &product->plain_places[vertex];
        return *place ? *place : (*place = add_place(product, vertex, state));
    }
    const uint32_t key[] = {vertex, state};
    const uint32_t known = memo_find(&product->places, key, LENGTH(key));
    if (known != NONE)
        return known;
    return memo_add(&product->budget, &product->places, key, LENGTH(key),
                    add_place(product, vertex, state));
}

/* Only one path through an atomic group is left, so POSIX's rule against an empty iteration must
 * not see the group's loops. */
static void follow_fork(struct product *product, struct vertex *fork, struct origin origin) {
    const uint32_t otherwise = product_assume(product, origin.state, origin.vertex, false);
    fork->next = product_place(product, fork->next, fork->lazy ? otherwise : origin.state);
    fork->other = product_place(product, fork->other, fork->lazy ? origin.state : otherwise);
    if (fork->kind == VERTEX_AGAIN)
        fork->kind = VERTEX_ENTER;
}

/* Whether the vertex is an assertion whose outcome the state can tell. */
static bool is_foreseen(const struct product *product, const struct vertex *vertex,
                        struct origin origin) {
    return vertex->kind == VERTEX_ASSERTION && !(product->needs[origin.vertex] & ON_EMPTY_LOOP) &&
           product_state(product, origin.state).knows_before;
}

static void follow(struct product *product, uint32_t index) {
    const struct origin origin = product->origins.at[index];
    struct vertex vertex = product->made.vertices.at[index];
    if (origin.state == STATE_PLAIN && stays_whole(product, &vertex)) {
        vertex.next = product_place(product, vertex.next, STATE_PLAIN);
        product->origins.at[index].charset = product->base->terminals.at[vertex.terminal].charset;
        product->origins.at[index].role = ROLE_PLAIN;
    } else if (vertex.kind == VERTEX_TERMINAL) {
        vertex = (struct vertex){.next = split_terminal(product, origin.vertex, origin.state),
                                 .other = NONE,
                                 .kind = VERTEX_EITHER};
        product->origins.at[index].role = ROLE_SPLIT;
    } else if (origin.vertex == VERTEX_FIRST) {
        vertex.next = split_entry(product, origin.state);
    } else if (atomic_of(&product->pattern, &vertex)) {
        follow_fork(product, &vertex, origin);
    } else if (is_condition(product, &vertex) || is_foreseen(product, &vertex, origin)) {
        vertex.kind = is_condition(product, &vertex) ? VERTEX_EMPTY : VERTEX_ASSERTION;
        vertex.next = product_place(product, vertex.next,
                                    product_assume(product, origin.state, origin.vertex, true));
    } else {
        vertex.next = product_place(product, vertex.next, origin.state);
        vertex.other = product_place(product, vertex.other, origin.state);
    }
    product->made.vertices.at[index] = vertex;
}

/* The first three vertices are those of the layout. */
static void explore(struct product *product) {
    const struct vertex *const vertices = product->base->vertices.at;
    const struct obligation none = {PAST_NONE, ROW_TRUE};
    product->plain_places = calloc(product->base->vertices.count, sizeof *product->plain_places);
    budget_check_memory(&product->budget, product->plain_places);
    product_number(product, (struct state){none, .start = none});
    for (uint32_t v = TERMINAL_START; v <= TERMINAL_END; v++)
        product_add(product, vertices[v], (struct origin){v, NONE, NONE, ROLE_PLAIN});
    product_place(product, VERTEX_FIRST, STATE_PLAIN);
    const uint32_t first = product_place(product, vertices[TERMINAL_START].next, STATE_PLAIN);
    if (!product->budget.failure)
        product->made.vertices.at[TERMINAL_START].next = first;
    for (uint32_t v = VERTEX_FIRST; v < product->origins.count && !product->budget.failure; v++)
        if (product->origins.at[v].state != NONE)
            follow(product, v);
}

static void prepare_start(struct product *product, const struct automaton *graph,
                          const struct layout *layout) {
    struct conditions *const start = &product->start;
    conditions_init(start, graph, layout, true, &product->budget);
    const uint32_t matches = formula_variable(&start->formulas, VERTEX_FIRST, 0);
    product->starts = row_of(start, PAST_NONE, matches);
    product->continues =
        row_of(start, PAST_NONE, formula_unless(&start->formulas, matches, FORMULA_TRUE));
}

static void product_free(struct product *product) {
    conditions_free(&product->pattern);
    conditions_free(&product->start);
    free(product->needs);
    free(product->plain_places);
    intern_free(&product->states);
    free_graph(&product->made);
    free(product->origins.at);
    memo_free(&product->places);
    memo_free(&product->terminals);
    memo_free(&product->moves);
    memo_free(&product->lists);
    intern_free(&product->parts);
    free(product->words.at);
    free(product->part.at);
    free(product->targets.at);
    free(product->guesses.at);
    free(product->outcomes.at);
}

static bool multiply(struct automaton *automaton, const struct layout *layout,
                     const struct automaton *start, const struct layout *start_layout,
                     struct reparse_error *error) {
    const size_t size = automaton->vertices.count + start->vertices.count;
    struct product product = {automaton,
                              .budget.left = SPARE_STEPS + (uint64_t)STEPS_PER_VERTEX * size};
    conditions_init(&product.pattern, automaton, layout,
                    automaton->settings.framing == FRAMING_LINES, &product.budget);
    if (start->vertices.count)
        prepare_start(&product, start, start_layout);
    product_find_needs(&product);
    explore(&product);
    if (!product.budget.failure)
        product_reduce(&product);
    product_free(&product);
    if (product.budget.failure == REPARSE_LIMIT)
        return fail(error, REPARSE_LIMIT,
                    "the pattern is too large: its look-around%s can be open in too many ways at "
                    "once; shorten what it looks at, above all counts such as .{20}",
                    start->vertices.count ? ", atomic groups or --record-start"
                                          : " or atomic groups");
    return !product.budget.failure || fail_memory(error);
}

bool product_build(struct automaton *automaton, const struct layout *layout,
                   struct reparse_error *error) {
    struct automaton start = {.syntax = automaton->record_start, .alphabet = automaton->alphabet};
    struct layout start_layout = {.is_condition = true};
    const bool built = (automaton->settings.framing != FRAMING_RECORDS ||
                        expand_pattern(&start, &start_layout, error)) &&
                       multiply(automaton, layout, &start, &start_layout, error);
    layout_free(&start_layout);
    free_graph(&start);
    free(start.copies.at);
    return built;
}
