/* A pass from right to left finds the terminals that can reach the node's close in the last column
 * without closing it sooner. Each passage is then filtered as it is read. */
#include "forest/grove.h"

#include "forest/greedy.h"

void grove_free(struct grove *grove) {
    spool_free(&grove->alive);
    free(grove->leads.at);
    draft_free(&grove->draft);
}

static bool is_parenthesis(const struct grove *grove, const struct passage *passage, uint32_t stop,
                           enum vertex_kind kind) {
    const struct vertex *const vertex =
        passage_vertex(passage, grove->store->router.automaton, stop);
    return vertex->node == grove->node && vertex->kind == kind;
}

/* Fills in `leads`, from the flags that lie at `top`. */
static bool find_leads(struct grove *grove, const struct passage *passage, bool last,
                       struct reparse_error *error) {
    if (!vec_reserve(&grove->leads, passage->count))
        return fail_memory(error);
    uint8_t *const leads = grove->leads.at;
    memset(leads, 0, passage->count);
    if (!last)
        spool_read(&grove->alive, grove->top, leads, passage->targets);
    for (uint32_t stop = passage->targets; stop < passage->count; stop++) {
        for (uint32_t i = 0; i < passage->stops[stop].count; i++)
            leads[stop] |= leads[passage_follower(passage, stop, i)];
        if (is_parenthesis(grove, passage, stop, VERTEX_CLOSE))
            leads[stop] = last;
    }
    return spool_check(&grove->alive, error);
}

bool grove_confine(struct grove *grove, uint32_t node, uint64_t first, uint64_t last,
                   struct reparse_error *error) {
    grove->node = node;
    grove->first = first;
    grove->last = last;
    spool_clear(&grove->alive);
    for (uint64_t number = last; number > first; number--) {
        struct column column;
        const struct passage *const passage = store_load(grove->store, number, &column, error);
        if (!passage || !find_leads(grove, passage, number == last, error))
            return false;
        grove->top = grove->alive.size;
        spool_append(&grove->alive, grove->leads.at + passage_source(passage, 0), passage->sources);
    }
    return true;
}

static bool end_stop(struct passage_draft *draft, uint32_t vertex, size_t first) {
    return vec_push(&draft->stops, (struct symbol){vertex, (uint32_t)first,
                                                   (uint32_t)(draft->followers.count - first)});
}

static bool copy_stop(struct grove *grove, const struct passage *passage, uint32_t stop) {
    struct passage_draft *const draft = &grove->draft;
    const size_t first = draft->followers.count;
    const bool closes = is_parenthesis(grove, passage, stop, VERTEX_CLOSE);
    bool ok = !closes || !grove->leads.at[stop] || vec_push(&draft->followers, 0);
    for (uint32_t i = 0; ok && !closes && i < passage->stops[stop].count; i++) {
        const uint32_t follower = passage_follower(passage, stop, i);
        ok = !grove->leads.at[follower] || vec_push(&draft->followers, follower);
    }
    return ok && end_stop(draft, passage->stops[stop].vertex, first);
}

/* Node 0 has no copies and lies in no empty loop, so any one of its opens has all the readings. */
static bool add_entrance(struct grove *grove, const struct passage *passage) {
    struct passage_draft *const draft = &grove->draft;
    const size_t first = draft->followers.count;
    for (uint32_t stop = passage->targets; stop < passage->count; stop++) {
        if (!grove->leads.at[stop] || !is_parenthesis(grove, passage, stop, VERTEX_OPEN))
            continue;
        if (!vec_push(&draft->followers, stop))
            return false;
        if (grove->node == 0)
            break;
    }
    return end_stop(draft, grove->store->router.automaton->terminals.at[TERMINAL_START].vertex,
                    first);
}

static bool filter(struct grove *grove, const struct passage *passage, bool first, bool last) {
    struct passage_draft *const draft = &grove->draft;
    bool ok = true;
    draft->stops.count = draft->followers.count = 0;
    for (uint32_t stop = 0; ok && stop < passage->count - (first ? passage->sources : 0); stop++)
        ok = copy_stop(grove, passage, stop);
    if (!ok || (first && !add_entrance(grove, passage)))
        return false;
    if (last)
        draft->stops.at[0].vertex =
            grove->store->router.automaton->terminals.at[TERMINAL_END].vertex;
    grove->passage = *passage;
    grove->passage.stops = draft->stops.at;
    grove->passage.followers = draft->followers.at;
    grove->passage.count = (uint32_t)draft->stops.count;
    grove->passage.sources = first ? 1 : passage->sources;
    return true;
}

const struct passage *grove_load(struct grove *grove, uint64_t number, struct column *column,
                                 struct reparse_error *error) {
    const bool first = number == grove->first, last = number == grove->last;
    const struct passage *const passage = store_load(grove->store, number, column, error);
    if (!passage)
        return NULL;
    if (!last)
        grove->top = (first ? grove->alive.size : grove->top) - passage->targets;
    if (!find_leads(grove, passage, last, error) ||
        !(filter(grove, passage, first, last) || fail_memory(error)))
        return NULL;
    const bool entered = !first || grove->passage.stops[grove->passage.count - 1].count;
    return entered || fail_unjoined(error) ? &grove->passage : NULL;
}
