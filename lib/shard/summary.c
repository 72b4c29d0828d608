/* Reach on every chunk of the core, and the product of their relations. */
#include "shard/summary.h"

#include "format/automaton_file.h"
#include "parse/reach.h"

struct summary_worker {
    struct cache *cache;
    struct chunk chunk;
    u32_vec relations;
};

struct summing {
    const struct automaton *automaton;
    const struct run_options *run;
    struct source source;
    struct summary_worker *workers;
    bool ended, begun;
    struct summary summary;
    u32_vec joined, product;
    struct edge reached, after, first;
};

static enum claim claim(void *self, unsigned number, struct reparse_error *error) {
    struct summing *const summing = self;
    struct chunk *const chunk = &summing->workers[number].chunk;
    if (summing->ended)
        return CLAIM_DONE;
    if (!chunk->text &&
        !(chunk->text = calloc(1, summing->run->chunk + CHUNK_SLACK + TEXT_PADDING))) {
        fail_memory(error);
        return CLAIM_FAILED;
    }
    if (!source_next(&summing->source, summing->run->chunk, chunk, error))
        return CLAIM_FAILED;
    summing->ended = chunk->last;
    return CLAIM_WORK;
}

static bool add_group(struct summing *summing, struct set last, struct set first) {
    summing->summary.group_count++;
    return set_pack(&summing->product, last) && set_pack(&summing->product, first) &&
           edge_unite(&summing->reached, last);
}

static bool multiply(struct summing *summing, struct stepper *stepper, struct relation relation,
                     const uint32_t *end) {
    u32_vec *const pairs = &summing->summary.pairs;
    const uint32_t *at = relation.pairs;
    summing->joined.count = summing->product.count = summing->summary.group_count = 0;
    if (summing->begun) {
        if (!vec_reserve(&summing->joined, 1) ||
            !relation_join(stepper, relation, edge_set(&summing->reached), &summing->joined,
                           &summing->after))
            return false;
        at = summing->joined.at;
        end = at + summing->joined.count;
    }
    summing->reached.terminals.count = 0;
    while (at != end) {
        const struct set last = set_unpack(&at), from = set_unpack(&at);
        if ((summing->begun &&
             !pairs_trace(pairs->at, pairs->at + pairs->count, from, &summing->first)) ||
            !add_group(summing, last, summing->begun ? edge_set(&summing->first) : from))
            return false;
    }
    const u32_vec old = *pairs;
    *pairs = summing->product;
    summing->product = old;
    return summing->begun = true;
}

static bool work(void *self, struct task *task, struct reparse_error *error) {
    struct summing *const summing = self;
    struct summary *const summary = &summing->summary;
    struct summary_worker *const worker = &summing->workers[task->worker];
    const struct chunk *const chunk = &worker->chunk;
    const struct kernels *const kernels = summing->run->kernels;
    bool converged = true;
    worker->relations.count = 0;
    if ((!worker->cache &&
         !(worker->cache = cache_new(summing->automaton, summing->run, NULL, error))) ||
        !source_fetch(&summing->source, &worker->chunk, error))
        return false;
    task_phase(task, PHASE_REACH);
    const struct distance distance =
        distance_of(summing->source.spelling, chunk->text, chunk->length,
                    kernels->survey(chunk->text, chunk->length));
    if (!reach_text(worker->cache, chunk->text, chunk->length, SIZE_MAX, 0, &worker->relations,
                    &converged, error))
        return false;
    task_phase(task, PHASE_JOIN);
    if (!task_enter(task, STAGE_JOIN))
        return false;
    summary->distance = distance_add(summary->distance, distance);
    summary->core_sum = kernels->checksum(summary->core_sum, chunk->text, chunk->length);
    meter_add(task->meter, TALLY_CHUNKS, 1);
    meter_add(task->meter, TALLY_BYTES, chunk->length);
    report_progress(summing->run, chunk->offset + chunk->length, summary->layout.core_length);
    for (size_t done = 0; done < worker->relations.count;) {
        const uint32_t *words = worker->relations.at + done;
        const struct relation relation = relation_unpack(&words);
        if (!multiply(summing, &worker->cache->stepper, relation, words))
            return fail_memory(error);
        done = (size_t)(words - worker->relations.at);
    }
    return true;
}

static void put_summary(struct buffer *out, const struct summary *summary) {
    const uint64_t numbers[] = {summary->index,          summary->count,
                                summary->layout.before,  summary->layout.after,
                                summary->layout.stamp,   summary->core_sum,
                                summary->distance.lines, summary->distance.columns};
    for (size_t i = 0; i < LENGTH(numbers); i++)
        put_number(out, numbers[i]);
    put_layout(out, &summary->layout);
    put_number(out, summary->group_count);
    const uint32_t *words = summary->pairs.at;
    for (size_t i = 0; i < (size_t)2 * summary->group_count; i++)
        put_set(out, set_unpack(&words));
}

bool get_summary(struct wire *wire, const struct automaton *automaton, struct summary *summary,
                 struct reparse_error *error) {
    struct edge edge = {0};
    summary->index = get_u32(wire, NONE);
    summary->count = get_u32(wire, NONE);
    summary->layout.before = get_number(wire, OFFSET_LIMIT);
    summary->layout.after = get_number(wire, OFFSET_LIMIT);
    summary->layout.stamp = get_u32(wire, UINT32_MAX);
    summary->core_sum = get_u32(wire, UINT32_MAX);
    summary->distance.lines = get_number(wire, OFFSET_LIMIT);
    summary->distance.columns = get_number(wire, OFFSET_LIMIT);
    get_layout(wire, &summary->layout);
    summary->group_count = get_count(wire);
    for (size_t i = 0; i < (size_t)2 * summary->group_count && !wire->bad; i++) {
        get_set(wire, automaton, &edge);
        wire_allocated(wire, set_pack(&summary->pairs, edge_set(&edge)));
    }
    edge_free(&edge);
    wire_expect(wire, summary->index && summary->index <= summary->count);
    return wire_finish(wire, error);
}

static bool write_summary(const struct summing *summing, int out, struct reparse_error *error) {
    struct stream stream;
    struct draft draft = {0};
    put_summary(draft_begin(&draft, FRAME_SUMMARY), &summing->summary);
    const bool written = stream_begin(&stream, out, STREAM_SUMMARY, summing->automaton,
                                      summing->run->kernels, error) &&
                         stream_put(&stream, &draft, error);
    free(draft.fields.at);
    return written;
}

bool shard_summarize(const struct automaton *automaton, const struct shard *shard,
                     const struct run_options *run, int out, struct reparse_error *error) {
    struct summing summing = {automaton, run,
                              .workers = calloc(run->jobs, sizeof(struct summary_worker)),
                              .summary = {.index = shard->index, .count = shard->count}};
    const struct job job = {claim, work, &summing};
    struct origin core;
    const bool summed = (summing.workers || fail_memory(error)) &&
                        layout_shard(automaton, shard, &summing.summary.layout, &core, error) &&
                        source_open(&summing.source, &core, automaton, error) &&
                        pool_run_once(run, &job, error) && write_summary(&summing, out, error);
    for (unsigned i = 0; summing.workers && i < run->jobs; i++) {
        cache_free(summing.workers[i].cache);
        free(summing.workers[i].chunk.text);
        free(summing.workers[i].relations.at);
    }
    free(summing.workers);
    free(summing.summary.pairs.at);
    free(summing.joined.at);
    free(summing.product.at);
    edge_free(&summing.reached);
    edge_free(&summing.after);
    edge_free(&summing.first);
    source_free(&summing.source);
    return summed;
}
