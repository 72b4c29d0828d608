#include "format/reader.h"

#include <inttypes.h>

#include "base/io.h"
#include "format/form.h"
#include "parse/build.h"

enum { PATIENCE_MS = 50, PIECE_LIMIT = 4 * CHUNK_LIMIT, MARK_BYTES = 3 };

void put_shard_head(struct buffer *out, const struct shard_head *head) {
    const uint64_t numbers[] = {head->index, head->count, head->plan, head->offset, head->line};
    for (size_t i = 0; i < LENGTH(numbers); i++)
        put_number(out, numbers[i]);
    put_set(out, edge_set(&head->in));
}

bool get_shard_head(struct wire *wire, const struct automaton *automaton, struct shard_head *head,
                    struct reparse_error *error) {
    head->index = get_u32(wire, NONE);
    head->count = get_u32(wire, NONE);
    head->plan = get_u32(wire, NONE);
    head->offset = get_number(wire, OFFSET_LIMIT);
    head->line = get_number(wire, OFFSET_LIMIT);
    get_set(wire, automaton, &head->in);
    wire_expect(wire, head->index && head->index <= head->count && head->in.terminals.count);
    return wire_check(wire, error);
}

struct read_worker {
    struct frame frame;
    struct cache *cache;
    struct runs_coder coder;
    struct edge in, out;
};

struct reading {
    struct reader *reader;
    struct stream *stream;
    struct read_worker **workers;
    const struct frame *end; /* once it has been read */
    uint64_t size, done;     /* of the file, for the progress */
};

static enum claim claim(void *self, unsigned number, struct reparse_error *error) {
    struct reading *const reading = self;
    struct read_worker **const worker = &reading->workers[number];
    if (reading->end)
        return CLAIM_DONE;
    if (!*worker && !(*worker = calloc(1, sizeof **worker))) {
        fail_memory(error);
        return CLAIM_FAILED;
    }
    if (!reading->size && !io_ready(reading->stream->fd, PATIENCE_MS))
        return CLAIM_LATER;
    if (!stream_read(reading->stream, &(*worker)->frame, error))
        return CLAIM_FAILED;
    report_progress(reading->reader->run, reading->done += (*worker)->frame.payload.count,
                    reading->size);
    if ((*worker)->frame.type != FRAME_END)
        return CLAIM_WORK;
    reading->end = &(*worker)->frame;
    return CLAIM_DONE;
}

/* Only a byte-order mark may precede the first piece. */
static bool arrive_at(struct reader *reader, uint64_t offset, struct reparse_error *error) {
    if (reader->edge.terminals.count)
        return offset == reader->offset || fail_misplaced(error);
    reader->offset = offset;
    return (!offset || offset == MARK_BYTES || fail_misplaced(error)) &&
           (edge_assign(&reader->edge, set_start()) || fail_memory(error));
}

/* A frame holds only its own end's edge, so the one before it is passed along in order. */
static bool link_piece(struct reader *reader, struct task *task, struct read_worker *worker,
                       struct piece *piece, struct reparse_error *error) {
    if (!task_enter(task, STAGE_JOIN) || !arrive_at(reader, piece->offset, error))
        return false;
    if (!edge_assign(&worker->in, edge_set(&reader->edge)) ||
        !edge_assign(&reader->edge, piece->out))
        return fail_memory(error);
    reader->offset += piece->length;
    piece->in = edge_set(&worker->in);
    task_leave(task, STAGE_JOIN);
    meter_add(task->meter, TALLY_CHUNKS, 1);
    meter_add(task->meter, TALLY_BYTES, piece->length);
    return piece->length || set_equal(piece->in, piece->out) || fail_misplaced(error);
}

/* Leaves the columns NULL if they are more than the cache holds; the edges then serve. */
static bool decode_runs(struct read_worker *worker, struct wire wire, struct piece *piece,
                        struct reparse_error *error) {
    for (int tries = 0; tries < 2 && !piece->columns; tries++) {
        struct wire attempt = wire;
        if ((tries && !set_dfa_flush(&worker->cache->dfa, error)) ||
            !cache_reserve(worker->cache, piece->length, error))
            return false;
        get_runs(&attempt, &worker->coder, worker->cache, piece);
        if (!wire_finish(&attempt, error))
            return false;
    }
    return true;
}

static bool read_piece(const struct reading *reading, struct task *task, struct read_worker *worker,
                       struct wire *wire, struct reparse_error *error) {
    struct reader *const reader = reading->reader;
    const struct sink *const sink = reader->sink;
    const bool runs = worker->frame.type == FRAME_RUNS;
    struct piece piece = {get_number(wire, OFFSET_LIMIT), .sets = &worker->cache->dfa.sets};
    piece.length = piece.steps = get_u32(wire, PIECE_LIMIT);
    piece.paused = get_u32(wire, 1) && !reading->size; /* in a file, a pause is history */
    get_set(wire, reader->automaton, &worker->out);
    piece.out = edge_set(&worker->out);
    if (wire_expect(wire, piece.out.count && piece.length <= (size_t)(wire->end - wire->at)))
        piece.text = wire->end -= piece.length;
    if (!(runs ? wire_check(wire, error) : wire_finish(wire, error)) ||
        !link_piece(reader, task, worker, &piece, error) ||
        (runs && !decode_runs(worker, *wire, &piece, error)))
        return false;
    return piece.columns
               ? sink->take(sink->self, task, &piece, error)
               : build_piece(worker->cache, task, sink, piece, (struct made_pass){0}, error);
}

static bool work(void *self, struct task *task, struct reparse_error *error) {
    const struct reading *const reading = self;
    struct reader *const reader = reading->reader;
    struct read_worker *const worker = reading->workers[task->worker];
    const struct kernels *const kernels = reader->run->kernels;
    const enum frame_type type = worker->frame.type;
    struct wire wire;
    if (!frame_verify(&worker->frame, kernels, &wire, error))
        return false;
    if (type == FRAME_EDGE || (type == FRAME_RUNS && reading->stream->kind != STREAM_EDGES))
        return (worker->cache ||
                (worker->cache = cache_new(reader->automaton, reader->run, reader->sink, error))) &&
               read_piece(reading, task, worker, &wire, error);
    if (type == FRAME_SHARD && reading->stream->kind == STREAM_FOREST && !task->number)
        return fail(error, REPARSE_BAD_INPUT,
                    "this forest is one shard of a text; read it with 'reslpf --partial', and "
                    "give the results of all shards to 'reslpf --merge'");
    task->more = true; /* the handler may touch what any ordered stage guards */
    if (type == FRAME_FORM && reading->stream->version > 1 && !task->number && !reader->sharded) {
        get_form(&wire, &reader->form);
        return wire_finish(&wire, error);
    }
    return (reader->other || fail_misplaced(error)) && task_enter(task, STAGE_WRITE) &&
           reader->other(reader->other_self, type, &wire, error);
}

static bool report_rejection(struct wire *wire, struct reparse_error *error) {
    const uint64_t offset = get_number(wire, OFFSET_LIMIT);
    const uint64_t line = get_number(wire, OFFSET_LIMIT), column = get_number(wire, OFFSET_LIMIT);
    if (!wire_finish(wire, error))
        return false;
    if (!line)
        return fail(error, REPARSE_REJECTED, "the text was rejected outside this shard");
    error_set(error, REPARSE_REJECTED, "the text was rejected at line %" PRIu64 ", column %" PRIu64,
              line, column);
    error->offset = offset;
    error->line = line;
    error->column = column;
    return false;
}

static bool read_end(const struct reading *reading, struct reparse_error *error) {
    struct reader *const reader = reading->reader;
    struct wire wire;
    if (!frame_verify(reading->end, reader->run->kernels, &wire, error))
        return false;
    const bool has_sections = reading->stream->version > 1 && !reader->sharded;
    const enum verdict verdict =
        (enum verdict)get_u32(&wire, has_sections ? VERDICT_IDLE : VERDICT_CONTINUES);
    reader->form.resumes = verdict == VERDICT_IDLE;
    if (!reader->form.resumes && !stream_close(reading->stream, error))
        return false;
    if (verdict == VERDICT_REJECTED)
        return report_rejection(&wire, error);
    if ((reader->continues = verdict == VERDICT_CONTINUES))
        return wire_finish(&wire, error) && (reader->sharded || fail_misplaced(error));
    const uint64_t offset = get_number(&wire, OFFSET_LIMIT);
    reader->form.end = offset + peek_dropped(&wire);
    const size_t supplied = get_u32(&wire, SUPPLIED_LIMIT);
    struct stepper stepper;
    struct task task = {0};
    const bool ended =
        (stepper_init(&stepper, reader->automaton) || fail_memory(error)) &&
        wire_finish(&wire, error) && arrive_at(reader, offset, error) &&
        build_last(&stepper, &task, reader->sink, edge_set(&reader->edge), offset, supplied, error);
    stepper_free(&stepper);
    return ended &&
           (!reader->form.resumes || edge_assign(&reader->edge, set_start()) || fail_memory(error));
}

static void read_worker_free(struct read_worker *worker) {
    if (!worker)
        return;
    free(worker->frame.payload.at);
    cache_free(worker->cache);
    runs_coder_free(&worker->coder);
    edge_free(&worker->in);
    edge_free(&worker->out);
    free(worker);
}

bool reader_run(struct reader *reader, struct stream *stream, struct reparse_error *error) {
    const struct run_options *const run = reader->run;
    const off_t size = io_file_size(stream->fd);
    if (!reader->workers && !(reader->workers = calloc(run->jobs, sizeof(struct read_worker *))))
        return fail_memory(error);
    struct reading reading = {reader, stream, reader->workers, .size = (uint64_t)MAX(size, 0)};
    const struct job job = {claim, work, &reading};
    return pool_run_once(run, &job, error) && read_end(&reading, error);
}

void reader_free(struct reader *reader) {
    for (unsigned i = 0; reader->workers && i < reader->run->jobs; i++)
        read_worker_free(reader->workers[i]);
    free(reader->workers);
    edge_free(&reader->edge);
}
