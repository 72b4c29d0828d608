/* Splits a terminal by the state that each of its characters leads to. */
#include "compile/product.h"

static struct obligation read_kind(struct conditions *conditions, struct obligation obligation,
                                   uint32_t kind) {
    const uint32_t past = past_next(conditions, (struct site){obligation.past, kind});
    return (struct obligation){
        past, row_of(conditions, past, row_entry(conditions, obligation.row, kind))};
}

static void read_in_pattern(struct product *product, struct state *state, uint32_t class,
                            uint8_t needs) {
    struct conditions *const conditions = &product->pattern;
    struct obligation next = read_kind(conditions, state->pattern, conditions->kinds[class]);
    state->knows_before = next.row != ROW_TRUE && needs & MEETS_BEFORE;
    if (!(needs & NEEDS_LOOK_BEHIND) && (next.row == ROW_TRUE || !product->nests_look_behind))
        next.past = needs & NEEDS_BEFORE || state->knows_before
                        ? past_without_look_behind(conditions, next.past)
                        : PAST_NONE;
    state->pattern = next;
}

static struct obligation read_in_start(struct product *product, struct obligation obligation,
                                       uint32_t class) {
    struct conditions *const conditions = &product->start;
    struct obligation next = read_kind(conditions, obligation, conditions->kinds[class]);
    if (class == product->base->alphabet.newline)
        return (struct obligation){PAST_NONE,
                                   next.row == ROW_TRUE ? product->continues : ROW_FALSE};
    if (next.row == ROW_TRUE || !conditions->look_behinds.count)
        next.past = PAST_NONE;
    return next;
}

static bool among_records(const struct product *product) {
    return product->base->settings.framing == FRAMING_RECORDS;
}

bool stays_whole(const struct product *product, const struct vertex *vertex) {
    const struct automaton *const base = product->base;
    return vertex->kind == VERTEX_TERMINAL && !product->has_empty_loops &&
           !(product->needs[vertex->next] & (NEEDS_BEFORE | NEEDS_LOOK_BEHIND)) &&
           !(among_records(product) &&
             automaton_reads(base, vertex->terminal, base->alphabet.newline));
}

/* The state after a character inside a line, a record or the text, or NONE. */
static uint32_t read_class(struct product *product, uint32_t state, uint32_t class, uint8_t needs) {
    const uint32_t key[] = {state, class, needs};
    const uint32_t known = memo_find(&product->moves, key, LENGTH(key));
    if (known != NONE)
        return known - 1; /* stored plus 1, since NONE is an answer too */
    struct state next = product_state(product, state);
    read_in_pattern(product, &next, class, needs);
    if (among_records(product))
        next.start = read_in_start(product, next.start, class);
    const uint32_t number = next.start.row == ROW_FALSE ? NONE : product_number(product, next);
    memo_add(&product->budget, &product->moves, key, LENGTH(key), number + 1);
    return number;
}

static uint32_t read_dead_end(struct product *product, uint32_t state, uint32_t class,
                              uint8_t needs) {
    const uint32_t number = read_class(product, state, class, needs);
    if (number == NONE)
        return NONE;
    struct state next = product_state(product, number);
    next.beyond_rescue = next.start.row != ROW_TRUE &&
                         (next.beyond_rescue || class == product->base->alphabet.newline);
    return product_number(product, next);
}

/* To all conditions, the line end after a line or a record is the edge of the text. */
static uint32_t read_separator(struct product *product, uint32_t number) {
    const struct state state = product_state(product, number);
    if (!row_entry(&product->pattern, state.pattern.row, KIND_EDGE) ||
        (among_records(product) && !row_entry(&product->start, state.start.row, KIND_EDGE)))
        return NONE;
    const uint32_t start = among_records(product) ? product->starts : ROW_TRUE;
    return product_number(product,
                          (struct state){{PAST_NONE, ROW_TRUE}, .start = {PAST_NONE, start}});
}

/* The place in `words` of the number of classes that the terminal reads, which follow it. */
static uint32_t list_classes(struct product *product, uint32_t terminal) {
    const struct automaton *const base = product->base;
    const uint32_t charset = base->terminals.at[terminal].charset;
    const uint32_t known = memo_find(&product->lists, &charset, 1);
    if (known != NONE)
        return known;
    const uint32_t place = (uint32_t)product->words.count;
    bool ok = vec_push(&product->words, 0);
    for (uint32_t class = 0; ok && class < base->alphabet.class_count; class ++)
        if (automaton_reads(base, terminal, class) && (ok = vec_push(&product->words, class)))
            product->words.at[place]++;
    budget_spend(&product->budget, base->alphabet.class_count);
    budget_check_memory(&product->budget, ok);
    return memo_add(&product->budget, &product->lists, &charset, 1, place);
}

/* An outcome is a class and the state after it, ordered by the state. Among records, the line end
 * is kept apart from all other classes, for automaton_lacks_line_end. */
enum { CLASS_BITS = 16, STATE_SHIFT = CLASS_BITS + 1 };

static int compare_outcomes(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* Returns how many classes the terminal reads, whether or not they have an outcome. */
static size_t list_outcomes(struct product *product, const struct vertex *vertex, uint32_t state) {
    const uint32_t place = list_classes(product, vertex->terminal);
    const uint32_t count = product->budget.failure ? 0 : product->words.at[place];
    const uint8_t needs =
        product->needs[vertex->next] & (NEEDS_BEFORE | NEEDS_LOOK_BEHIND | MEETS_BEFORE);
    u64_vec *const outcomes = &product->outcomes;
    outcomes->count = 0;
    for (uint32_t i = 1; i <= count && budget_spend(&product->budget, 1); i++) {
        const uint32_t class = product->words.at[place + i];
        const uint64_t next = is_separator(product->base, vertex) ? read_separator(product, state)
                              : is_dead_end(product->base, vertex)
                                  ? read_dead_end(product, state, class, needs)
                                  : read_class(product, state, class, needs);
        const uint64_t apart = among_records(product) && class == product->base->alphabet.newline;
        if (next != NONE)
            budget_check_memory(
                &product->budget,
                vec_push(outcomes, next << STATE_SHIFT | apart << CLASS_BITS | class));
    }
    if (outcomes->count > 1)
        qsort(outcomes->at, outcomes->count, sizeof *outcomes->at, compare_outcomes);
    return count;
}

static enum role role_of(const struct product *product, uint32_t from, uint32_t to) {
    const struct state after = product_state(product, to);
    if (after.beyond_rescue)
        return ROLE_SETTLED;
    if (after.pattern.row != ROW_TRUE || after.start.row != ROW_TRUE)
        return ROLE_OBLIGED;
    return from == STATE_PLAIN ? ROLE_PLAIN : ROLE_SETTLED;
}

/* The copy of a terminal that reads the origin's set, and leads from its state to another. */
static void add_copy(struct product *product, struct origin origin, uint32_t to) {
    struct vertex vertex = product->base->vertices.at[origin.vertex];
    const uint8_t role = (uint8_t)role_of(product, origin.state, to);
    if (to == STATE_PLAIN && stays_whole(product, &vertex) &&
        origin.charset == product->base->terminals.at[vertex.terminal].charset) {
        const uint32_t whole = product_place(product, origin.vertex, STATE_PLAIN);
        budget_check_memory(&product->budget, vec_push(&product->targets, whole));
        return;
    }
    vertex.next = product_place(product, vertex.next, to);
    const uint32_t key[] = {origin.vertex, origin.charset, vertex.next};
    uint32_t copy = memo_find(&product->terminals, key, LENGTH(key));
    origin.state = NONE;
    if (copy == NONE)
        copy = memo_add(&product->budget, &product->terminals, key, LENGTH(key),
                        product_add(product, vertex, origin));
    if (budget_check_memory(&product->budget, vec_push(&product->targets, copy)))
        product->origins.at[copy].role = MAX(product->origins.at[copy].role, role);
}

/* Joins `targets` by forks, whose order does not matter since at most one target is right. */
static uint32_t join_targets(struct product *product, uint32_t origin) {
    const struct vertex *const vertex = &product->base->vertices.at[origin];
    const size_t count = product->targets.count;
    const uint32_t first = (uint32_t)product->origins.count;
    for (uint32_t i = 0; i + 1 < count; i++)
        product_add(product,
                    (struct vertex){product->targets.at[i],
                                    i + 2 < count ? first + i + 1 : product->targets.at[i + 1],
                                    vertex->node, vertex->copy, NONE, .kind = VERTEX_EITHER},
                    (struct origin){origin, NONE, NONE, ROLE_SPLIT});
    product->targets.count = 0;
    return count > 1 ? first : count ? product->targets.at[0] : NONE;
}

uint32_t split_terminal(struct product *product, uint32_t vertex, uint32_t state) {
    const struct vertex *const it = &product->base->vertices.at[vertex];
    const size_t all = list_outcomes(product, it, state);
    const u64_vec *const outcomes = &product->outcomes;
    for (size_t i = 0; i < outcomes->count && !product->budget.failure;) {
        const uint64_t first = outcomes->at[i];
        product->part.count = 0;
        for (; i < outcomes->count && outcomes->at[i] >> CLASS_BITS == first >> CLASS_BITS; i++)
            budget_check_memory(&product->budget,
                                vec_push(&product->part, (uint16_t)outcomes->at[i]));
        const uint32_t charset = product->part.count == all
                                     ? product->base->terminals.at[it->terminal].charset
                                     : product_part(product, &product->part);
        product_guess(product, it->next, (uint32_t)(first >> STATE_SHIFT));
        for (size_t g = 0; g < product->guesses.count && !product->budget.failure; g++)
            add_copy(product, (struct origin){vertex, state, charset, ROLE_OBLIGED},
                     product->guesses.at[g]);
    }
    return join_targets(product, vertex);
}

/* The text before the first start is no record, whether or not the pattern matches it. */
uint32_t split_entry(struct product *product, uint32_t state) {
    const uint32_t next = product->base->vertices.at[VERTEX_FIRST].next;
    struct state entry = product_state(product, state);
    if (among_records(product))
        entry.start.row = product->starts;
    product_guess(product, next, product_number(product, entry));
    for (size_t g = 0; g < product->guesses.count; g++) {
        const uint32_t place = product_place(product, next, product->guesses.at[g]);
        budget_check_memory(&product->budget, vec_push(&product->targets, place));
    }
    return join_targets(product, VERTEX_FIRST);
}
