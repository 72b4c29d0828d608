/* Reads the parts in order into one answer, which so completes the units that cross the cuts. */
#include "shard/part.h"

#include "answer/stretch.h"
#include "format/automaton_file.h"
#include "shard/sorting.h"

struct merger {
    const struct request *request;
    const struct run_options *run;
    size_t count;
    struct automaton *automaton;
    struct stream *streams; /* by file */
    struct shard_head *heads;
    size_t *files_by_shard;
    struct frame frame;
    struct buffer wanted; /* the request's own FRAME_REQUEST */

    struct answer *answer;
    struct sink answer_sink;
    struct reader reader;
    bool in_stretch, mid_text;
    uint64_t offset; /* of the last mark */
};

static bool read_opening(struct merger *merger, int fd, size_t file, struct reparse_error *error) {
    struct stream *const stream = &merger->streams[file];
    struct automaton *const own = stream_start(stream, fd, "R", merger->run->kernels, error);
    const struct buffer *const payload = &merger->frame.payload;
    struct wire wire;
    const bool same = own && (!file || check_same_automaton(own, merger->automaton, error));
    if (file)
        automaton_free(own);
    else
        merger->automaton = own;
    if (!same || !stream_expect(stream, FRAME_SHARD, &merger->frame, &wire, error) ||
        !get_shard_head(&wire, merger->automaton, &merger->heads[file], error) ||
        !wire_finish(&wire, error) ||
        !stream_expect(stream, FRAME_REQUEST, &merger->frame, &wire, error))
        return false;
    if (payload->count != merger->wanted.count ||
        memcmp(payload->at, merger->wanted.at, payload->count) != 0)
        return fail(error, REPARSE_BAD_INPUT,
                    "this part answers another question; give --partial and --merge the same query "
                    "and output options, in the same release");
    return merger->heads[file].plan == merger->heads[0].plan ||
           fail(error, REPARSE_BAD_INPUT, "this part comes from another text or another plan");
}

static bool read_openings(struct merger *merger, const int *fds, size_t *culprit,
                          struct reparse_error *error) {
    uint32_t of = 0;
    for (*culprit = 0; *culprit < merger->count; ++*culprit) {
        const struct shard_head *const head = &merger->heads[*culprit];
        if (!read_opening(merger, fds[*culprit], *culprit, error) ||
            !sort_shard(merger->files_by_shard, merger->count, *culprit, head->index, &of,
                        head->count, error))
            return false;
    }
    return check_sorted(merger->files_by_shard, merger->count, of, error);
}

/* An import that does not fit is damage, like a number out of its range. */
static bool check_import(enum import import, struct wire *wire, struct reparse_error *error) {
    wire_expect(wire, import != IMPORT_MISPLACED);
    return import != IMPORT_FAILED && wire_check(wire, error);
}

static struct slice rest_of(const struct wire *wire) {
    return (struct slice){wire->at, (size_t)(wire->end - wire->at)};
}

static bool take_output(struct merger *merger, struct wire *wire, struct reparse_error *error) {
    return check_import(answer_import_output(merger->answer, rest_of(wire), error), wire, error);
}

static bool take_text(struct merger *merger, struct wire *wire, struct reparse_error *error) {
    const uint64_t offset = get_number(wire, OFFSET_LIMIT), line = get_number(wire, OFFSET_LIMIT);
    return wire_check(wire, error) &&
           check_import(
               answer_import_text(merger->answer, offset, line, rest_of(wire), merger->mid_text),
               wire, error);
}

static bool take_marks(struct merger *merger, struct wire *wire, struct reparse_error *error) {
    const struct automaton *const automaton = merger->automaton;
    while (wire->at < wire->end) {
        const uint64_t offset = get_number(wire, OFFSET_LIMIT);
        const uint32_t code = get_u32(wire, 2 * automaton->skipped - 1);
        const struct mark mark = {code >> 1, get_u32(wire, (uint32_t)automaton->copies.count - 1),
                                  code & 1};
        wire_expect(wire, offset >= merger->offset);
        merger->offset = offset;
        if (!wire_check(wire, error) ||
            !check_import(answer_import_mark(merger->answer, offset, &mark, error), wire, error))
            return false;
    }
    return true;
}

static bool take_resume(struct merger *merger, struct wire *wire, struct reparse_error *error) {
    struct stretch_end end = {.findings = no_findings()};
    end.offset = merger->reader.offset = get_number(wire, OFFSET_LIMIT);
    end.line = get_number(wire, OFFSET_LIMIT);
    end.terminal = get_u32(wire, (uint32_t)merger->automaton->terminals.count - 1);
    end.findings.selected = get_number(wire, OFFSET_LIMIT);
    end.findings.skipped = get_number(wire, OFFSET_LIMIT);
    end.findings.first_skipped = get_number(wire, OFFSET_LIMIT);
    end.findings.notes.invalid_utf8 = get_number(wire, OFFSET_LIMIT) - 1;
    end.findings.notes.not_a_number = get_number(wire, OFFSET_LIMIT) - 1;
    get_set(wire, merger->automaton, &merger->reader.edge);
    if (wire->at < wire->end) {
        end.findings.notes.unconverted.offset = get_number(wire, OFFSET_LIMIT);
        end.findings.notes.unconverted.conversion =
            (enum conversion)(get_u32(wire, CONVERSION_COUNT - 2) + 1);
    }
    wire_expect(wire, set_find(edge_set(&merger->reader.edge), end.terminal) != NONE &&
                          end.offset >= merger->offset);
    return wire_finish(wire, error) &&
           check_import(answer_import_end(merger->answer, &end, error), wire, error);
}

static bool take_frame(void *self, enum frame_type type, struct wire *wire,
                       struct reparse_error *error) {
    struct merger *const merger = self;
    if (!answer_has_stretches(merger->answer) || type < FRAME_OUTPUT || type > FRAME_RESUME)
        return fail_misplaced(error);
    merger->offset = MAX(merger->offset, merger->reader.offset);
    merger->in_stretch = type != FRAME_RESUME;
    if (!answer_begin_import(merger->answer, merger->reader.offset, error))
        return false;
    const bool taken = type == FRAME_OUTPUT  ? take_output(merger, wire, error)
                       : type == FRAME_TEXT  ? take_text(merger, wire, error)
                       : type == FRAME_MARKS ? take_marks(merger, wire, error)
                                             : take_resume(merger, wire, error);
    merger->mid_text = type == FRAME_TEXT;
    return taken;
}

static bool take_piece(void *self, struct task *task, const struct piece *piece,
                       struct reparse_error *error) {
    struct merger *const merger = self;
    return task_enter(task, STAGE_PICK) && (!merger->in_stretch || fail_misplaced(error)) &&
           merger->answer_sink.take(merger->answer_sink.self, task, piece, error);
}

static bool read_parts(struct merger *merger, size_t *culprit, struct reparse_error *error) {
    struct reader *const reader = &merger->reader;
    const struct sink sink = {take_piece, merger, .detail = DETAIL_COLUMNS};
    merger->answer_sink = answer_sink(merger->answer);
    answer_set_form(merger->answer, &reader->form);
    *reader = (struct reader){merger->automaton,
                              merger->run,
                              &sink,
                              take_frame,
                              merger,
                              .offset = merger->heads[merger->files_by_shard[0] - 1].offset,
                              .sharded = true};
    if (!edge_assign(&reader->edge, set_start()))
        return fail_memory(error);
    for (size_t shard = 0; shard < merger->count; shard++) {
        *culprit = merger->files_by_shard[shard] - 1;
        if (!reader_run(reader, &merger->streams[*culprit], error))
            return false;
        if (reader->continues != (shard + 1 < merger->count) || merger->in_stretch)
            return fail_misplaced(error);
    }
    return true;
}

bool shard_merge(const int *parts, size_t count, const struct request *request,
                 const struct run_options *run, struct destination destination,
                 struct findings *findings, size_t *culprit, struct reparse_error *error) {
    struct merger merger = {request,
                            run,
                            count,
                            .streams = calloc(count, sizeof(struct stream)),
                            .heads = calloc(count, sizeof(struct shard_head)),
                            .files_by_shard = calloc(count, sizeof(size_t))};
    *culprit = count;
    put_request(&merger.wanted, request);
    const bool merged =
        ((merger.streams && merger.heads && merger.files_by_shard && !merger.wanted.failed) ||
         fail_memory(error)) &&
        read_openings(&merger, parts, culprit, error) &&
        (merger.answer = answer_new(merger.automaton, request, run, destination, error)) &&
        (read_parts(&merger, culprit, error) || error->code == REPARSE_STOPPED);
    if (merger.answer)
        *findings = answer_findings(merger.answer);
    answer_free(merger.answer);
    reader_free(&merger.reader);
    automaton_free(merger.automaton);
    for (size_t i = 0; merger.heads && i < count; i++)
        edge_free(&merger.heads[i].in);
    free(merger.streams);
    free(merger.heads);
    free(merger.files_by_shard);
    free(merger.frame.payload.at);
    free(merger.wanted.at);
    return merged;
}
