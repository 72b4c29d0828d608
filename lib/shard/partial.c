#include "shard/part.h"

#include "answer/stretch.h"

enum { MARK_FRAME_BYTES = 1 << 16 };

struct partial {
    const struct request *request;
    const struct kernels *kernels;
    struct writer writer;
    struct sink forest, sink; /* the writer's, and the one in front of it */
    struct answer *answer;
    struct sink answer_sink;
    uint64_t line;     /* reached so far, until the stretch starts */
    atomic_bool local; /* the stretch has started */
};

static void put_option(struct buffer *out, const char *text) {
    put_number(out, text != NULL);
    put_bytes(out, text, text ? strlen(text) : 0);
}

void put_request(struct buffer *out, const struct request *request) {
    const struct print_options *const print = &request->print;
    const uint64_t numbers[] = {request->question,  request->pick, request->all,
                                print->style,       print->nul,    print->raw_cells,
                                print->line_numbers};
    const bool options[] = {print->which, print->distances,         print->nest,
                            print->lf,    print->replaces,          request->capped,
                            request->why, request->repair.corrected};
    uint64_t flags = (uint64_t)request->repair.limit << 16;
    for (size_t i = 0; i < LENGTH(options); i++)
        flags |= (uint64_t)options[i] << i;
    put_option(out, REPARSE_VERSION);
    put_option(out, request->query);
    put_option(out, print->fields);
    put_option(out, print->template);
    for (size_t i = 0; i < LENGTH(numbers); i++)
        put_number(out, numbers[i]);
    if (flags || request->conversions.count)
        put_number(out, flags);
    for (size_t i = 0; i < request->conversions.count; i++)
        put_option(out, request->conversions.at[i]);
}

static bool put_bulk(struct writer *writer, const uint8_t *bytes, size_t count,
                     struct reparse_error *error) {
    writer->draft.bulk = bytes;
    writer->draft.bulk_count = count;
    return writer_put(writer, error);
}

static bool write_output(void *self, const uint8_t *bytes, size_t count,
                         struct reparse_error *error) {
    struct partial *const partial = self;
    draft_begin(&partial->writer.draft, FRAME_OUTPUT);
    return put_bulk(&partial->writer, bytes, count, error);
}

/* Always one frame at least, which tells the line. */
static bool export_text(struct partial *partial, struct tree *tree, struct reparse_error *error) {
    const struct match unit = tree_at(tree, 0);
    const uint64_t end = tree->open == NO_MATCH ? unit.end : tree->text->end;
    uint64_t at = unit.start;
    do {
        struct buffer *const fields = draft_begin(&partial->writer.draft, FRAME_TEXT);
        put_number(fields, at);
        put_number(fields, answer_line_at(partial->answer, at));
        const struct slice slice = window_slice(tree->text, at, end);
        if (!tree_check(tree, error) || !put_bulk(&partial->writer, slice.at, slice.count, error))
            return false;
        at += slice.count;
    } while (at < end);
    return true;
}

static bool export_mark(struct partial *partial, struct tree *tree, uint64_t index, bool closes,
                        struct reparse_error *error) {
    struct draft *const draft = &partial->writer.draft;
    const struct match match = tree_at(tree, index);
    put_number(&draft->fields, closes ? match.end : match.start);
    put_number(&draft->fields, (uint64_t)match.node << 1 | closes);
    put_number(&draft->fields, match.copy);
    if (draft->fields.count < MARK_FRAME_BYTES)
        return true;
    const bool written = tree_check(tree, error) && writer_put(&partial->writer, error);
    draft_begin(draft, FRAME_MARKS);
    return written;
}

/* A match that is still open has no `next` yet. */
static bool export_unit(void *self, struct tree *tree, uint64_t inherited,
                        struct reparse_error *error) {
    struct partial *const partial = self;
    if (answer_needs_text(partial->answer) && !export_text(partial, tree, error))
        return false;
    draft_begin(&partial->writer.draft, FRAME_MARKS);
    for (uint64_t index = 0, open = NO_MATCH; index <= tree->count; open = index++) {
        for (; open != NO_MATCH && tree_at(tree, open).next == index;
             open = tree_at(tree, open).parent)
            if (!export_mark(partial, tree, open, true, error))
                return false;
        if (index >= inherited && index < tree->count &&
            !export_mark(partial, tree, index, false, error))
            return false;
    }
    return tree_check(tree, error) && writer_put(&partial->writer, error);
}

static bool end_stretch(struct partial *partial, uint64_t offset, struct set edge,
                        struct reparse_error *error) {
    struct stretch_end end = {.offset = offset};
    if (!partial->local)
        return true;
    partial->local = false;
    if (!answer_end_stretch(partial->answer, &end, error))
        return false;
    const uint64_t numbers[] = {end.offset,
                                end.line,
                                end.terminal,
                                end.findings.selected,
                                end.findings.skipped,
                                end.findings.first_skipped,
                                end.findings.notes.invalid_utf8 + 1,
                                end.findings.notes.not_a_number + 1};
    struct buffer *const fields = draft_begin(&partial->writer.draft, FRAME_RESUME);
    for (size_t i = 0; i < LENGTH(numbers); i++)
        put_number(fields, numbers[i]);
    put_set(fields, edge);
    if (end.findings.notes.unconverted.offset != NO_MATCH) {
        put_number(fields, end.findings.notes.unconverted.offset);
        put_number(fields, end.findings.notes.unconverted.conversion - 1U);
    }
    return writer_put(&partial->writer, error);
}

/* Passes on the columns before the stretch, and leaves the others in `rest`. */
static bool seek_stretch(struct partial *partial, struct task *task, const struct piece *piece,
                         struct piece *rest, struct reparse_error *error) {
    size_t step = 0;
    while (step < piece->steps && piece->columns[step] & 1)
        step = piece_boundary(piece, step + 1);
    const struct piece before = piece_part(piece, 0, step);
    const bool more = task->more;
    *rest = piece_part(piece, step, piece->steps);
    task->more = true;
    if (!task_enter(task, STAGE_WRITE) ||
        (step && !partial->forest.take(partial->forest.self, task, &before, error)))
        return false;
    task->more = more;
    partial->line += partial->kernels->survey(before.text, before.length).newlines;
    if (!rest->steps)
        return true;
    answer_begin_stretch(partial->answer, rest->offset, partial->line, rest->in.at[0],
                         (struct unit_exporter){export_unit, partial});
    partial->local = true;
    return true;
}

static bool take(void *self, struct task *task, const struct piece *piece,
                 struct reparse_error *error) {
    struct partial *const partial = self;
    struct piece rest = *piece;
    if (piece->last)
        return end_stretch(partial, piece->offset, piece->in, error) &&
               partial->forest.take(partial->forest.self, task, piece, error);
    if (!partial->local && (!task_enter(task, STAGE_PICK) ||
                            (!partial->local && !seek_stretch(partial, task, piece, &rest, error))))
        return false;
    return !partial->local ||
           partial->answer_sink.take(partial->answer_sink.self, task, &rest, error);
}

static bool write_part(struct partial *partial, struct reader *reader, struct stream *forest,
                       const struct shard_head *head, struct reparse_error *error) {
    struct writer *const writer = &partial->writer;
    partial->answer_sink = answer_sink(partial->answer);
    writer->form = &reader->form;
    partial->forest = writer_sink(writer);
    partial->sink = (struct sink){take, partial, .detail = DETAIL_COLUMNS};
    reader->sink = answer_has_stretches(partial->answer) ? &partial->sink : &partial->forest;
    partial->line = head->line;
    put_shard_head(draft_begin(&writer->draft, FRAME_SHARD), head);
    if (!writer_put(writer, error))
        return false;
    put_request(draft_begin(&writer->draft, FRAME_REQUEST), partial->request);
    return writer_put(writer, error) &&
           writer_conclude(writer,
                           reader_run(reader, forest, error) &&
                               end_stretch(partial, reader->offset, edge_set(&reader->edge), error),
                           error);
}

static bool read_head(struct stream *forest, struct reader *reader, struct shard_head *head,
                      struct reparse_error *error) {
    struct frame frame = {0};
    struct wire wire;
    const bool read =
        stream_read(forest, &frame, error) && frame_verify(&frame, forest->kernels, &wire, error) &&
        (frame.type == FRAME_SHARD ||
         fail(error, REPARSE_BAD_INPUT,
              "--partial takes the forest of a shard; make one with 'rebuild --shard'")) &&
        get_shard_head(&wire, reader->automaton, head, error) && wire_finish(&wire, error) &&
        (edge_assign(&reader->edge, edge_set(&head->in)) || fail_memory(error));
    free(frame.payload.at);
    reader->offset = head->offset;
    return read;
}

bool shard_answer(const struct automaton *automaton, struct stream *forest,
                  const struct request *request, const struct run_options *run, int out,
                  struct reparse_error *error) {
    struct request own = *request;
    own.headless = true;
    own.observer = (struct observer){0};
    own.print_count = own.first_only = false;
    struct partial partial = {&own, .kernels = run->kernels};
    struct reader reader = {automaton, run, .sharded = true};
    struct shard_head head = {0};
    const bool answered =
        (partial.answer = answer_new(automaton, &own, run,
                                     (struct destination){write_output, &partial}, error)) &&
        read_head(forest, &reader, &head, error) &&
        writer_open(&partial.writer, out, STREAM_PART, ENCODING_RUNS, automaton, run, error) &&
        write_part(&partial, &reader, forest, &head, error);
    answer_free(partial.answer);
    writer_free(&partial.writer);
    reader_free(&reader);
    edge_free(&head.in);
    return answered;
}
