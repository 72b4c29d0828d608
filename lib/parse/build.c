#include "parse/build.h"

#include "dfa/bit_steps.h"
#include "dfa/passes.h"
#include "parse/backlog.h"
#include "parse/raw.h"

/* Gives the sink the columns from `from` on that fit the cache, and moves `from` past them. */
static bool deliver_named(struct cache *cache, struct task *task, const struct sink *sink,
                          const struct piece *piece, size_t *from, struct reparse_error *error) {
    const size_t named = bitwise_name(cache, *from, piece->length);
    const bool more = task->more, whole = named > piece->length;
    const size_t to = whole ? piece->length
                            : character_start(cache->spelling, piece->text, piece->length,
                                              MAX(named, *from + 1) - 1);
    if (to > *from) {
        const struct piece part = piece_part(piece, *from, to);
        task->more = more || !whole;
        if (!sink->take(sink->self, task, &part, error))
            return false;
        task->more = more;
        task_phase(task, PHASE_BUILD);
    }
    *from = to;
    return whole || cache_flush(cache, error);
}

static enum outcome build_bitwise(struct cache *cache, struct task *task, const struct sink *sink,
                                  struct piece piece, struct reparse_error *error) {
    bitwise_forward(cache, piece.text, piece.length, &piece.in);
    if (!set_within(piece.out, bitwise_set(cache, piece.length)) ||
        !(piece.narrowed ? set_within : set_equal)(
            bitwise_backward(cache, 0, piece.length, piece.out, true), piece.in)) {
        fail_misfit(error);
        return FAILED;
    }
    piece.columns = cache->reached;
    size_t parts = 0;
    for (size_t from = 0; from < piece.length; parts++)
        if (!deliver_named(cache, task, sink, &piece, &from, error))
            return FAILED;
    /* The parts of a piece are built in turn, so later pieces had better be that small. */
    cache->slice = parts > 2 ? piece.length / parts + 1 : MAX(cache->slice, 2 * piece.length);
    return TAKEN;
}

static enum outcome build_whole(struct cache *cache, struct task *task, const struct sink *sink,
                                struct piece piece, uint16_t *reached,
                                struct reparse_error *error) {
    const uint16_t in = cache_id(cache, piece.in, false);
    if (!in)
        return CACHE_FULL;
    if (!reached) {
        reached = cache->reached;
        reached[0] = in;
        if (!forward_pass(cache, piece.text, piece.length, NULL, sink->detail == DETAIL_SKETCH,
                          reached))
            return CACHE_FULL;
    }
    if (!set_within(piece.out, sets_get(&cache->sets, reached[piece.length]))) {
        fail_misfit(error);
        return FAILED;
    }
    const enum outcome outcome =
        cache->hearing ? offer_raw(cache, task, sink, piece, reached, error) : NOT_TAKEN;
    if (outcome != NOT_TAKEN)
        return outcome;
    task_phase(task, PHASE_BUILD);
    uint16_t *const columns = backward_pass(cache, reached, piece.length, piece.out);
    if (!columns)
        return CACHE_FULL;
    columns[0] = in;
    piece.columns = columns;
    return sink->take(sink->self, task, &piece, error) ? TAKEN : FAILED;
}

static bool find_inner_edges(struct cache *cache, const struct piece *piece,
                             struct backlog *backlog, u32_vec *relations,
                             struct reparse_error *error) {
    bool converged = true, alive = true;
    if (!edge_assign(&backlog->edge, piece->in))
        return fail_memory(error);
    if (!reach_text(cache, piece->text, piece->length, piece->length / 2, 0, relations, &converged,
                    error))
        return false;
    for (const uint32_t *at = relations->at; alive && backlog->offset < piece->length;)
        if (!backlog_add(backlog, &cache->stepper, relation_unpack(&at), &alive, error))
            return false;
    if (!alive || !set_within(piece->out, edge_set(&backlog->edge)))
        return fail_misfit(error);
    return backlog_resolve(backlog, piece->out, error);
}

/* For a piece with more states than the cache holds. */
static bool build_in_parts(struct cache *cache, struct task *task, const struct sink *sink,
                           const struct piece *piece, struct reparse_error *error) {
    struct backlog backlog = {0};
    struct stretch stretch = {0};
    u32_vec relations = {0};
    const bool more = task->more;
    bool built = find_inner_edges(cache, piece, &backlog, &relations, error);
    while (built && backlog.taken < backlog.count &&
           (built = backlog_take(&backlog, 0, &stretch, error))) {
        const bool final = backlog.taken == backlog.count;
        const struct piece part = {piece->offset + stretch.offset, piece->text + stretch.offset,
                                   (size_t)stretch.length,         .in = edge_set(&stretch.in),
                                   .out = edge_set(&stretch.out),  .paused = piece->paused && final,
                                   .narrowed = piece->narrowed};
        task->more = more || !final;
        built = build_piece(cache, task, sink, part, NULL, error);
    }
    free(relations.at);
    stretch_free(&stretch);
    backlog_free(&backlog);
    return built;
}

bool build_piece(struct cache *cache, struct task *task, const struct sink *sink,
                 struct piece piece, uint16_t *reached, struct reparse_error *error) {
    piece.steps = piece.length;
    piece.sets = &cache->sets;
    if (sink->detail == DETAIL_EDGES || (sink->long_piece && piece.length >= sink->long_piece))
        return sink->take(sink->self, task, &piece, error);
    task_phase(task, PHASE_BUILD);
    if (!reached && !cache_reserve(cache, piece.length, error))
        return false;
    for (int overflows = 0; overflows < 2; reached = NULL) {
        const enum outcome outcome = !reached && piece.length && piece.length <= bitwise_room(cache)
                                         ? build_bitwise(cache, task, sink, piece, error)
                                         : build_whole(cache, task, sink, piece, reached, error);
        if (outcome != CACHE_FULL && outcome != RETUNED)
            return outcome == TAKEN;
        if (!cache_flush(cache, error))
            return false;
        if (outcome == CACHE_FULL) {
            bitwise_take_over(cache);
            overflows++;
        }
    }
    return build_in_parts(cache, task, sink, &piece, error);
}

bool build_ending(struct stepper *stepper, struct set state, size_t supplied,
                  struct edge *columns) {
    const struct piece last = {.steps = supplied + 1};
    for (size_t i = 0; i <= supplied; i++) {
        if (!edge_assign(&columns[i], state))
            return false;
        if (i < supplied)
            state = step_forward(
                stepper, state,
                alphabet_class(&stepper->automaton->alphabet, piece_supplied(&last, i)));
    }
    for (size_t i = supplied + 1; i-- > 0;) {
        const struct set later = i == supplied ? set_end() : edge_set(&columns[i + 1]);
        edge_intersect(&columns[i], step_backward(stepper, edge_set(&columns[i]), later));
    }
    return true;
}

bool build_last(struct stepper *stepper, struct task *task, const struct sink *sink, struct set in,
                uint64_t offset, size_t supplied, struct reparse_error *error) {
    static const uint8_t nothing[TEXT_PADDING];
    struct edge edges[SUPPLIED_LIMIT + 1] = {0};
    uint16_t columns[SUPPLIED_LIMIT + 2 + 2 * KERNEL_PADDING] = {0};
    bool built = build_ending(stepper, in, supplied, edges) || fail_memory(error);
    struct sets sets = {0}; /* its own store, since the cache may be full */
    built = built && (set_equal(edge_set(&edges[0]), in) || fail_misfit(error)) &&
            (sets_clear(&sets) || fail_memory(error));
    sets.generation = 0; /* which no cache has */
    for (size_t i = 0; built && i <= supplied + 1; i++) {
        columns[i] = sets_add(&sets, i <= supplied ? edge_set(&edges[i]) : set_end(), false, false,
                              TAG_NONE);
        built = columns[i] || fail_memory(error);
    }
    for (size_t i = 0; i < LENGTH(edges); i++)
        edge_free(&edges[i]);
    const struct piece piece = {offset, nothing, 0,         supplied + 1, columns,
                                &sets,  in,      set_end(), .last = true};
    built = built && sink->take(sink->self, task, &piece, error);
    sets_free(&sets);
    return built;
}
