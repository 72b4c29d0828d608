/* The edit distance between a text and a pattern is a shortest path through pairs of a place in the
 * text and a position in the pattern (Myers and Miller, 1989). From the pair (i, p) a path can
 *
 *   keep        go to (i + 1, q) for nothing, if q follows p and reads character i;
 *   substitute  go to (i + 1, q) for one edit, if q follows p;
 *   insert      go to (i, q) for one edit, if q follows p;
 *   delete      go to (i + 1, p) for one edit.
 *
 * Costs are found backward, so that a walk forward can tell at each step which moves still lead to
 * a best repair. Those at i + 1 give a first cost at i for every move but insertion. Insertions
 * stay at i and can go round the pattern's loops, so this is Dijkstra's algorithm, with a queue for
 * each of the few possible costs. "q follows p" is never tabulated, since that table can be
 * quadratic: the graph is searched backward from all the q of one cost at once. */
#include "repair/costs.h"

#include <string.h>

uint32_t costs_find(struct costs costs, uint32_t position) {
    uint32_t low = 0, high = costs.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (word_position(costs.at[middle]) < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low < costs.count && word_position(costs.at[low]) == position
               ? costs.at[low]
               : cost_word(position, NO_COST, NO_COST);
}

bool cost_stepper_init(struct cost_stepper *stepper, const struct positions *positions,
                       struct meter *meter) {
    const size_t count = position_count(positions);
    *stepper =
        (struct cost_stepper){positions, meter, .after = malloc(count), .before = malloc(count)};
    if (!stepper->after || !stepper->before)
        return false;
    memset(stepper->after, NO_COST, count);
    memset(stepper->before, NO_COST, count);
    return stepper_init(&stepper->graph, positions->pattern);
}

void cost_stepper_free(struct cost_stepper *stepper) {
    stepper_free(&stepper->graph);
    free(stepper->after);
    free(stepper->before);
    free(stepper->reached.at);
    free(stepper->result.at);
    for (size_t cost = 0; cost < NO_COST; cost++)
        free(stepper->queues[cost].at);
}

static void append(struct cost_stepper *stepper, u32_vec *list, uint32_t word) {
    stepper->failed |= !vec_push(list, word);
}

static void lower_before(struct cost_stepper *stepper, uint32_t position, unsigned cost) {
    if (cost > stepper->limit || cost >= stepper->before[position])
        return;
    stepper->before[position] = (uint8_t)cost;
    append(stepper, &stepper->queues[cost], position);
}

/* For an edit that writes the position's character. */
static void lower_by_writing(struct cost_stepper *stepper, uint32_t position, unsigned cost) {
    if (cost < stepper->limit && position_writes(stepper->positions, position) != NONE)
        lower_before(stepper, position, cost + 1);
}

static void lower_after(struct cost_stepper *stepper, uint32_t position, unsigned cost) {
    if (cost > stepper->limit || cost >= stepper->after[position])
        return;
    if (stepper->after[position] == NO_COST)
        append(stepper, &stepper->reached, position);
    stepper->after[position] = (uint8_t)cost;
    lower_by_writing(stepper, position, cost);
}

/* A search for what precedes some positions that have one context and one cost. */
struct search {
    const uint32_t *from;
    size_t count;
    unsigned cost;
    bool may_start;
    uint32_t behind;    /* the context of the terminals that it finds */
    bool met_assertion; /* so that another context may give other terminals */
    uint32_t found;     /* their number, in the graph stepper's `result` */
};

static void run_search(struct cost_stepper *stepper, struct search *search) {
    const struct positions *const positions = stepper->positions;
    const struct automaton *const pattern = positions->pattern;
    const uint32_t behind = positions->contexts.at[search->behind];
    const uint32_t ahead = positions->contexts.at[position_context(positions, search->from[0])];
    struct stepper *const graph = &stepper->graph;
    size_t depth = 0;
    search->found = 0;
    stepper_restart(graph);
    for (size_t i = 0; i < search->count; i++)
        graph->stack[depth++] =
            pattern->terminals.at[position_terminal(positions, search->from[i])].vertex;
    while (depth) {
        const uint32_t at = graph->stack[--depth];
        for (uint32_t i = pattern->source_ends[at]; i < pattern->source_ends[at + 1]; i++) {
            const struct vertex *const vertex = &pattern->vertices.at[pattern->sources[i]];
            if (!stepper_visit(graph, pattern->sources[i]))
                continue;
            search->met_assertion |= vertex->kind == VERTEX_ASSERTION;
            if (vertex->kind == VERTEX_TERMINAL)
                graph->result[search->found++] = vertex->terminal;
            else if (automaton_passes(pattern, vertex, behind, ahead))
                graph->stack[depth++] = pattern->sources[i];
        }
    }
}

/* A terminal has a position only in the contexts of the characters that it reads. */
static bool is_position(const struct positions *positions, uint32_t terminal, uint32_t context) {
    return position_writes(positions, position_of(positions, terminal, context)) != NONE ||
           position_reads(positions, position_of(positions, terminal, context),
                          positions->line_end);
}

static void lower_predecessors(struct cost_stepper *stepper, struct search search) {
    const struct positions *const positions = stepper->positions;
    for (; search.count && search.behind < positions->contexts.count; search.behind++) {
        if (!search.behind || search.met_assertion)
            run_search(stepper, &search);
        for (uint32_t i = 0; i < search.found; i++) {
            const uint32_t terminal = stepper->graph.result[i];
            if (terminal == TERMINAL_START ? search.may_start
                                           : is_position(positions, terminal, search.behind))
                lower_after(stepper, position_of(positions, terminal, search.behind), search.cost);
        }
    }
}

/* Whatever this lowers goes into a later queue. */
static void empty_queue(struct cost_stepper *stepper, unsigned cost, bool may_start) {
    const struct positions *const positions = stepper->positions;
    u32_vec *const queue = &stepper->queues[cost];
    size_t count = 0;
    for (size_t i = 0; i < queue->count; i++)
        if (stepper->before[queue->at[i]] == cost)
            queue->at[count++] = queue->at[i];
    queue->count = count;
    sort_u32(queue->at, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        const uint32_t context = position_context(positions, queue->at[first]);
        while (end < count && queue->at[end] < position_of(positions, 0, context + 1))
            end++;
        lower_predecessors(
            stepper, (struct search){queue->at + first, end - first, cost, .may_start = may_start});
    }
}

static void empty_queues(struct cost_stepper *stepper, bool may_start) {
    for (unsigned cost = 0; cost <= stepper->limit; cost++)
        empty_queue(stepper, cost, may_start);
    for (unsigned cost = 0; cost <= stepper->limit; cost++) {
        u32_vec *const queue = &stepper->queues[cost];
        while (queue->count)
            stepper->before[queue->at[--queue->count]] = NO_COST;
    }
}

/* Lists the costs found so far as those of matches that read on, and then adds the matches that
 * end before a character of the context, unless that is NONE. None of the latter starts here. */
static struct costs conclude(struct cost_stepper *stepper, uint32_t context) {
    u32_vec *const result = &stepper->result, *const reached = &stepper->reached;
    result->count = 0;
    for (size_t i = 0; i < reached->count; i++)
        append(stepper, result, cost_word(reached->at[i], 0, stepper->after[reached->at[i]]));
    if (context != NONE) {
        lower_before(stepper, position_of(stepper->positions, TERMINAL_END, context), 0);
        empty_queues(stepper, false);
    }
    for (size_t i = result->count; i < reached->count; i++)
        append(stepper, result, cost_word(reached->at[i], 0, NO_COST));
    for (size_t i = 0; i < result->count; i++) {
        uint8_t *const cost = &stepper->after[word_position(result->at[i])];
        result->at[i] |= *cost;
        *cost = NO_COST;
    }
    reached->count = 0;
    sort_u32(result->at, result->count);
    return (struct costs){result->at, (uint32_t)result->count, context != NONE};
}

/* No line end is supplied to an empty text, so START does not get these costs. */
static void lower_by_supplying(struct cost_stepper *stepper, struct set ending, uint32_t symbol) {
    const struct positions *const positions = stepper->positions;
    u32_vec *const from = &stepper->result;
    from->count = 0;
    for (uint32_t i = 0; i < ending.count; i++)
        append(stepper, from,
               position_of(positions, ending.at[i], positions->symbols.at[symbol].context));
    lower_predecessors(stepper, (struct search){from->at, from->count, .may_start = false});
}

struct costs costs_at_end(struct cost_stepper *stepper, unsigned limit, uint32_t context) {
    const struct positions *const positions = stepper->positions;
    const uint32_t end = position_of(positions, TERMINAL_END, EDGE);
    stepper->limit = limit;
    if (positions->searching)
        return conclude(stepper, context);
    lower_before(stepper, end, 0);
    if (positions->lenient)
        lower_after(stepper, end, 0);
    lower_by_supplying(stepper, edge_set(&positions->endings[1]), positions->line_end);
    lower_by_supplying(stepper, edge_set(&positions->endings[2]), positions->carriage_return);
    empty_queues(stepper, true);
    return conclude(stepper, NONE);
}

struct costs costs_anywhere(struct cost_stepper *stepper) {
    const struct positions *const positions = stepper->positions;
    stepper->result.count = 0;
    for (uint32_t context = 0; context < positions->contexts.count; context++)
        for (uint32_t terminal = 0; terminal < positions->terminal_count; terminal++)
            if (terminal == TERMINAL_START || is_position(positions, terminal, context))
                append(stepper, &stepper->result,
                       cost_word(position_of(positions, terminal, context), 0, 0));
    return (struct costs){stepper->result.at, (uint32_t)stepper->result.count, true};
}

static void lower_by_dropping(struct cost_stepper *stepper, uint32_t symbol, unsigned cost) {
    const struct positions *const positions = stepper->positions;
    lower_before(stepper, position_of(positions, TERMINAL_END, EDGE), cost);
    if (symbol == positions->line_end && positions->carriage_return != NONE)
        lower_after(stepper, position_dropping(positions, positions->carriage_return), cost);
}

struct costs costs_before(struct cost_stepper *stepper, unsigned limit, struct costs after,
                          uint32_t symbol) {
    const struct positions *const positions = stepper->positions;
    const uint32_t dropping = position_dropping(positions, symbol);
    stepper->limit = limit;
    for (uint32_t i = 0; i < after.count; i++) {
        const uint32_t position = word_position(after.at[i]);
        const unsigned cost = word_cost(after.at[i]);
        if (position_reads(positions, position, symbol))
            lower_before(stepper, position, cost);
        else if (position == dropping)
            lower_by_dropping(stepper, symbol, cost);
        if (symbol_is_editable(positions, symbol)) {
            lower_by_writing(stepper, position, cost);
            lower_after(stepper, position, cost + 1);
        }
    }
    empty_queues(stepper, true);
    return conclude(stepper, after.may_end ? positions->symbols.at[symbol].context : NONE);
}
