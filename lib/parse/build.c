#include "parse/build.h"

#include "parse/merge.h"
#include "parse/reach.h"

/* A pass that was made for the edges alone may have skipped more than the columns allow. */
static enum build_outcome build_by_sets(struct cache *cache, struct task *task,
                                        const struct sink *sink, struct piece piece,
                                        uint16_t *reached, struct reparse_error *error) {
    const uint16_t in = set_dfa_id(&cache->dfa, piece.in, false);
    if (!in)
        return BUILD_FULL;
    if (!reached || (sink->long_piece && cache->intervals.count > 1)) {
        const struct forward forward =
            set_forward(cache, piece.text, piece.length, reached = cache->reached);
        reached[0] = in;
        if (!reach_forward(cache, &forward, NULL,
                           may_skip_for(cache, sink, piece.text, piece.length)))
            return BUILD_FULL;
    }
    if (!set_within(piece.out, sets_get(piece.sets, reached[piece.length]))) {
        fail_misfit(error);
        return BUILD_FAILED;
    }
    fill_gaps(cache, reached, piece.length);
    uint16_t *const columns = merge_columns(cache, reached, piece.length, piece.out);
    if (!columns)
        return BUILD_FULL;
    columns[0] = in;
    piece.columns = columns;
    return sink->take(sink->self, task, &piece, error) ? BUILT : BUILD_FAILED;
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
        built = build_piece(cache, task, sink, part, (struct made_pass){0}, error);
    }
    free(relations.at);
    stretch_free(&stretch);
    backlog_free(&backlog);
    return built;
}

bool build_piece(struct cache *cache, struct task *task, const struct sink *sink,
                 struct piece piece, struct made_pass pass, struct reparse_error *error) {
    piece.steps = piece.length;
    if (sink->detail == DETAIL_EDGES || (sink->long_piece && piece.length >= sink->long_piece))
        return sink->take(sink->self, task, &piece, error);
    task_phase(task, PHASE_BUILD);
    if (!pass.columns && !cache_reserve(cache, piece.length, error))
        return false;
    if (pass.columns ? pass.by_priority : priority_is_due(cache, piece.length)) {
        const enum build_outcome outcome =
            build_by_priority(cache, task, sink, piece, pass.columns, error);
        if (outcome != BUILD_FULL)
            return outcome == BUILT;
        pass.columns = NULL;
    }
    piece.sets = &cache->dfa.sets;
    for (int overflows = 0; overflows < 2; overflows++, pass.columns = NULL) {
        const enum build_outcome outcome =
            !pass.columns && piece.length && piece.length <= bit_steps_room(cache->bits)
                ? build_by_bits(cache, task, sink, piece, error)
                : build_by_sets(cache, task, sink, piece, pass.columns, error);
        if (outcome != BUILD_FULL)
            return outcome == BUILT;
        if (!set_dfa_flush(&cache->dfa, error))
            return false;
        bit_steps_take_over(&cache->bits, &cache->dfa);
    }
    return build_in_parts(cache, task, sink, &piece, error);
}
