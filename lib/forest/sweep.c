/* The forest is clean, so any path inside a node from an open to a close is part of a tree. Open
 * matches at the same terminals have the same ends to come, and are followed as one. */
#include "forest/sweep.h"

struct group {
    struct point oldest; /* of its starts */
    uint64_t tail;
};

bool sweep_init(struct sweep *sweep, const struct automaton *automaton, const bool *wanted,
                span_taker *take, void *self) {
    *sweep = (struct sweep){.automaton = automaton,
                            .wanted = wanted,
                            .take = take,
                            .self = self,
                            .line = 1,
                            .sought = calloc(automaton->skipped + 1, sizeof(bool))};
    return sweep->sought != NULL;
}

static void groups_free(struct groups *groups) {
    intern_free(&groups->keys);
    free(groups->all.at);
}

void sweep_free(struct sweep *sweep) {
    groups_free(&sweep->open);
    groups_free(&sweep->staying);
    waitlist_free(&sweep->waitlist);
    scout_free(&sweep->scout);
    free(sweep->sought);
    free(sweep->key.at);
    free(sweep->openings.at);
}

/* A group joins only an older one, which keeps the chains of joins short. */
static bool keep_group(struct sweep *sweep, struct group group) {
    struct groups *const staying = &sweep->staying;
    sort_u32(sweep->key.at + 1, sweep->key.count - 1);
    const uint32_t number = intern(&staying->keys, sweep->key.at, sweep->key.count);
    if (number >= staying->all.count)
        return number != NONE && vec_push(&staying->all, group);
    waitlist_join(&sweep->waitlist, group.tail, staying->all.at[number].tail);
    return true;
}

/* Carries a group from the stops in the scout to the node's close and to the passage's targets. */
static bool carry(struct sweep *sweep, const struct passage *passage, uint32_t node,
                  struct group group) {
    const u32_vec *const found = &sweep->scout.found;
    sweep->sought[node] = true;
    sweep->key.count = 0;
    bool ok = scout_run(&sweep->scout, sweep->automaton, passage, sweep->sought) &&
              vec_push(&sweep->key, node);
    sweep->sought[node] = false;
    for (size_t i = 0; ok && i < found->count; i++)
        ok = found->at[i] >= passage->targets || vec_push(&sweep->key, found->at[i]);
    if (ok && sweep->key.count - 1 < found->count)
        group.tail = waitlist_add_end(&sweep->waitlist, group.tail, sweep->next);
    return ok && (sweep->key.count == 1 || keep_group(sweep, group));
}

static bool carry_open(struct sweep *sweep, const struct passage *passage, uint32_t number) {
    const uint32_t *const key = intern_words(&sweep->open.keys, number);
    sweep->scout.from.count = 0;
    for (uint32_t i = 1; i < intern_length(&sweep->open.keys, number); i++)
        if (!vec_push(&sweep->scout.from, passage_source(passage, key[i])))
            return false;
    return carry(sweep, passage, key[0], sweep->open.all.at[number]);
}

/* Starts a match at the stops in the scout. A leaf's end is known at once. */
static bool begin_match(struct sweep *sweep, const struct column *column,
                        const struct passage *passage, uint32_t node, uint64_t floor) {
    const struct node *const syntax = &sweep->automaton->syntax.nodes.at[node];
    const struct point after = {sweep->next.column + 1, column->offset + column->length};
    const struct group group = {sweep->next, waitlist_new_list(&sweep->waitlist)};
    waitlist_add_start(&sweep->waitlist,
                       &(struct start){sweep->next, sweep->line, group.tail, floor, node});
    if (!node_is_leaf(syntax))
        return carry(sweep, passage, node, group);
    waitlist_add_end(&sweep->waitlist, group.tail,
                     syntax->kind == NODE_TERMINAL ? after : sweep->next);
    return true;
}

static int compare_openings(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static bool find_openings(struct sweep *sweep, const struct passage *passage) {
    u64_vec *const openings = &sweep->openings;
    openings->count = 0;
    for (uint32_t stop = 0; stop < passage_source(passage, 0); stop++) {
        const struct vertex *const vertex = passage_vertex(passage, sweep->automaton, stop);
        if (vertex_is_tracked(vertex, sweep->wanted) && vertex->kind != VERTEX_CLOSE &&
            !vec_push(openings, (uint64_t)vertex->node << 32 | stop))
            return false;
    }
    if (openings->count > 1)
        qsort(openings->at, openings->count, sizeof *openings->at, compare_openings);
    return true;
}

static bool begin_matches(struct sweep *sweep, const struct column *column,
                          const struct passage *passage, uint64_t floor) {
    const u64_vec *const openings = &sweep->openings;
    bool ok = find_openings(sweep, passage);
    for (size_t i = 0; ok && i < openings->count;) {
        const uint32_t node = (uint32_t)(openings->at[i] >> 32);
        sweep->scout.from.count = 0;
        for (; ok && i < openings->count && openings->at[i] >> 32 == node; i++)
            ok = vec_push(&sweep->scout.from, (uint32_t)openings->at[i]);
        ok = ok && begin_match(sweep, column, passage, node, floor);
    }
    return ok;
}

static bool carry_all(struct sweep *sweep, const struct column *column,
                      const struct passage *passage) {
    uint64_t floor = ledger_end(&sweep->waitlist.cells);
    if (sweep->staying.all.count)
        intern_clear(&sweep->staying.keys);
    sweep->staying.all.count = 0;
    for (uint32_t i = 0; i < sweep->open.all.count; i++) {
        floor = MIN(floor, sweep->open.all.at[i].tail);
        if (!carry_open(sweep, passage, i))
            return false;
    }
    if (!begin_matches(sweep, column, passage, floor))
        return false;
    sweep->idle = !sweep->open.all.count && !sweep->openings.count;
    const struct groups done = sweep->open;
    sweep->open = sweep->staying;
    sweep->staying = done;
    return true;
}

bool sweep_column(struct sweep *sweep, const struct column *column, const struct passage *passage,
                  struct reparse_error *error) {
    const bool ends = passage_ends(passage, sweep->automaton);
    sweep->next.offset = column->offset;
    if (!carry_all(sweep, column, passage))
        return fail_memory(error);
    sweep->next.column++;
    sweep->next.offset += ends ? 1 : column->length;
    sweep->line += column_ends_line(column);
    if (!column->length && !ends) /* the end-mark's column has more starts at this offset */
        return true;
    const struct point horizon = sweep->open.all.count ? sweep->open.all.at[0].oldest : sweep->next;
    if (horizon.column == sweep->horizon.column)
        return true;
    sweep->horizon = horizon;
    return waitlist_flush(&sweep->waitlist, horizon.offset, sweep->take, sweep->self, error);
}
