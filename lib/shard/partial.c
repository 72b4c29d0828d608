#include "shard/part.h"

#include "answer/state.h"

enum { MARK_FRAME_BYTES = 1 << 16 };

struct partial {
    const struct kernels *kernels;
    struct writer writer;
    struct sink forest, sink; /* the writer's, and the one in front of it */
    struct answer *answer;
    atomic_bool local; /* the stretch has started */
    uint64_t
        borrowed; /* opening marks of the serial answer's unit that an earlier shard has given */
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
    put_option(out, REPARSE_VERSION);
    put_option(out, request->query);
    put_option(out, print->fields);
    put_option(out, print->template);
    for (size_t i = 0; i < LENGTH(numbers); i++)
        put_number(out, numbers[i]);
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
    struct serial_answer *const serial = &partial->answer->serial;
    const struct match unit = tree_at(tree, 0);
    const uint64_t end = tree->open == NO_MATCH ? unit.end : serial->text.end;
    uint64_t at = unit.start;
    do {
        struct buffer *const fields = draft_begin(&partial->writer.draft, FRAME_TEXT);
        put_number(fields, at);
        put_number(fields, serial->collector.kernels ? line_at(&serial->collector.lines,
                                                               serial->kernels, &serial->text, at)
                                                     : 0);
        const struct slice slice = window_slice(&serial->text, at, end);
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
static bool export_unit(void *self, struct tree *tree, struct reparse_error *error) {
    struct partial *const partial = self;
    if (partial->answer->needs_text && !export_text(partial, tree, error))
        return false;
    draft_begin(&partial->writer.draft, FRAME_MARKS);
    for (uint64_t index = 0, open = NO_MATCH; index <= tree->count; open = index++) {
        for (; open != NO_MATCH && tree_at(tree, open).next == index;
             open = tree_at(tree, open).parent)
            if (!export_mark(partial, tree, open, true, error))
                return false;
        if (index >= partial->borrowed && index < tree->count &&
            !export_mark(partial, tree, index, false, error))
            return false;
    }
    partial->borrowed = 0;
    return tree_check(tree, error) && writer_put(&partial->writer, error);
}

static void borrow(struct partial *partial, uint32_t node, uint64_t offset) {
    struct answer *const answer = partial->answer;
    if (node == NONE)
        return;
    borrow(partial, tracked_around(answer->automaton, answer->tracked, node), offset);
    tree_mark(&answer->serial.collector.tree, offset, &(struct mark){node, 0, false});
    partial->borrowed++;
    answer->serial.divert = export_unit;
    answer->serial.divert_self = partial;
}

static bool end_stretch(struct partial *partial, uint64_t offset, struct set edge,
                        struct reparse_error *error) {
    struct answer *const answer = partial->answer;
    struct tree *const tree = &answer->serial.collector.tree;
    if (!partial->local)
        return true;
    partial->local = false;
    if (tree->count && !export_unit(partial, tree, error))
        return false;
    const struct findings findings = answer_findings(answer);
    const uint64_t numbers[] = {offset,
                                answer->line,
                                answer->terminal,
                                findings.selected,
                                findings.skipped,
                                findings.first_skipped,
                                findings.notes.invalid_utf8 + 1,
                                findings.notes.not_a_number + 1};
    struct buffer *const fields = draft_begin(&partial->writer.draft, FRAME_RESUME);
    for (size_t i = 0; i < LENGTH(numbers); i++)
        put_number(fields, numbers[i]);
    put_set(fields, edge);
    return writer_put(&partial->writer, error);
}

/* Passes on the columns before the stretch, and leaves the others in `rest`. */
static bool seek_stretch(struct partial *partial, struct task *task, const struct piece *piece,
                         struct piece *rest, struct reparse_error *error) {
    struct answer *const answer = partial->answer;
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
    answer->line += partial->kernels->survey(before.text, before.length).newlines;
    if (!rest->steps)
        return true;
    answer->terminal = rest->in.at[0];
    borrow(partial, tracked_open_after(answer->automaton, answer->chosen, answer->terminal),
           rest->offset);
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
    return !partial->local || answer_take(partial->answer, task, &rest, error);
}

static bool write_part(struct partial *partial, struct reader *reader, struct stream *forest,
                       const struct shard_head *head, struct reparse_error *error) {
    struct writer *const writer = &partial->writer;
    struct answer *const answer = partial->answer;
    partial->forest = writer_sink(writer);
    partial->sink = (struct sink){take, partial, .detail = DETAIL_COLUMNS};
    reader->sink = answer->route == ROUTE_UNITS ? &partial->sink : &partial->forest;
    answer->output.holding = false;
    answer->line = head->line;
    put_shard_head(draft_begin(&writer->draft, FRAME_SHARD), head);
    if (!writer_put(writer, error))
        return false;
    put_request(draft_begin(&writer->draft, FRAME_REQUEST), answer->request);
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
    own.print_count = own.first_only = false;
    struct partial partial = {.kernels = run->kernels};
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
