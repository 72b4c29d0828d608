#include "nfa/closure.h"

#include <string.h>

bool stepper_init(struct stepper *stepper, const struct automaton *automaton) {
    *stepper = (struct stepper){
        .automaton = automaton,
        .visited = calloc(automaton->vertices.count, sizeof(uint32_t)),
        .stack = malloc((automaton->vertices.count + 1) * sizeof(uint32_t)),
        .result = malloc(2 * automaton->terminals.count * sizeof(uint32_t)),
        .spare = malloc(automaton->terminals.count * sizeof(uint32_t)),
    };
    return stepper->visited && stepper->stack && stepper->result && stepper->spare;
}

void stepper_free(struct stepper *stepper) {
    free(stepper->visited);
    free(stepper->stack);
    free(stepper->result);
    free(stepper->spare);
    wide_unions_free(&stepper->wide_unions);
    *stepper = (struct stepper){0};
}

void stepper_restart(struct stepper *stepper) {
    if (++stepper->stamp)
        return;
    memset(stepper->visited, 0, stepper->automaton->vertices.count * sizeof(uint32_t));
    stepper->stamp = 1;
}

/* A search for the next terminals. The first few wide unions that it meets are only listed.
 */
struct search {
    struct wide_union_key key;
    uint32_t *found;
    uint32_t count;
    size_t wide_union_room, wide_union_count, visits;
    uint32_t wide_unions[8];
};

static void run_search(struct stepper *stepper, uint32_t start, struct search *search) {
    const struct automaton *const automaton = stepper->automaton;
    struct closure closure = {stepper, search->key.before, search->key.after, 0};
    for (uint32_t at = closure_first(&closure, start); at != NONE; at = closure_next(&closure)) {
        const struct vertex *const vertex = &automaton->vertices.at[at];
        search->visits++;
        if (vertex->kind == VERTEX_TERMINAL &&
            step_reads(stepper, vertex->terminal, search->key.class)) {
            search->found[search->count++] = vertex->terminal;
        } else if (vertex->wide_union && search->wide_union_count < search->wide_union_room) {
            search->wide_unions[search->wide_union_count++] = at;
            closure_prune(&closure);
        }
    }
}

/* The set lasts until the next call. */
static struct set behind_wide_union(struct stepper *stepper, struct wide_union_key key,
                                    uint32_t wide_union) {
    struct set found;
    key.vertex = wide_union;
    if (wide_unions_find(&stepper->wide_unions, key, &found))
        return found;
    struct search search = {key, .found = stepper->spare};
    stepper_restart(stepper);
    run_search(stepper, wide_union, &search);
    sort_u32(search.found, search.count);
    found = (struct set){search.found, search.count, key.after};
    wide_unions_add(&stepper->wide_unions, key, found);
    return found;
}

static struct set follow(struct stepper *stepper, struct set from, uint32_t context,
                         uint32_t class) {
    struct search search = {{0, from.context, context, class},
                            stepper->result,
                            .wide_union_room = LENGTH(search.wide_unions)};
    stepper_restart(stepper);
    for (uint32_t i = 0; i < from.count; i++)
        run_search(stepper, vertex_after(stepper->automaton, from.at[i]), &search);
    sort_u32(search.found, search.count);
    for (size_t i = 0; i < search.wide_union_count; i++)
        search.count =
            terminals_unite(search.found, search.count,
                            behind_wide_union(stepper, search.key, search.wide_unions[i]));
    return (struct set){search.found, search.count, context};
}

struct set step_followers(struct stepper *stepper, struct set from, uint32_t context) {
    return follow(stepper, from, context, CLASS_ANY);
}

struct set step_forward(struct stepper *stepper, struct set from, uint32_t class) {
    return follow(stepper, from, step_context(stepper->automaton, class), class);
}

/* Counts its visits. */
static bool leads_to(struct stepper *stepper, uint32_t terminal, uint32_t context, struct set to,
                     size_t *visits) {
    struct search search = {{0, context, to.context, CLASS_ANY},
                            stepper->spare,
                            .wide_union_room = LENGTH(search.wide_unions)};
    stepper_restart(stepper);
    run_search(stepper, vertex_after(stepper->automaton, terminal), &search);
    *visits += search.visits;
    for (uint32_t i = 0; i < search.count; i++)
        if (set_find(to, search.found[i]) != NONE)
            return true;
    for (size_t i = 0; i < search.wide_union_count; i++)
        if (set_meets(behind_wide_union(stepper, search.key, search.wide_unions[i]), to))
            return true;
    return false;
}

/* A search backward would visit every alternative of a wide union, so each terminal is tried
 * forward instead, unless that proves dearer. Returns the count in `result`, or NONE with `result`
 * unchanged. */
static uint32_t try_each_forward(struct stepper *stepper, struct set among, struct set to) {
    uint32_t *const kept = stepper->result + stepper->automaton->terminals.count, count = 0;
    size_t visits = 0;
    for (uint32_t i = 0; i < among.count; i++) {
        if (visits > stepper->automaton->vertices.count)
            return NONE;
        if (leads_to(stepper, among.at[i], among.context, to, &visits))
            kept[count++] = among.at[i];
    }
    memcpy(stepper->result, kept, count * sizeof *kept);
    return count;
}

struct set step_backward(struct stepper *stepper, struct set among, struct set to) {
    const struct automaton *const automaton = stepper->automaton;
    const uint32_t tried = automaton->has_wide_unions ? try_each_forward(stepper, among, to) : NONE;
    if (tried != NONE)
        return (struct set){stepper->result, tried, among.context};
    closure_back(stepper, among.context, to);
    uint32_t count = 0;
    for (uint32_t i = 0; i < among.count; i++)
        if (closure_precedes(stepper, among.at[i]))
            stepper->result[count++] = among.at[i];
    return (struct set){stepper->result, count, among.context};
}

struct set step_anywhere(struct stepper *stepper, uint32_t class) {
    const struct automaton *const automaton = stepper->automaton;
    uint32_t count = 0;
    for (uint32_t terminal = 0; terminal < automaton->terminals.count; terminal++)
        if (automaton_reads(automaton, terminal, class))
            stepper->result[count++] = terminal;
    return (struct set){stepper->result, count, automaton->alphabet.contexts[class]};
}
