#include "format/writer.h"

#include "base/io.h"
#include "format/automaton_file.h"
#include "format/form.h"

/* An archive's frame holds so many bytes of text for each byte of its own. */
enum { ARCHIVE_RATIO = 200, FRAME_OVERHEAD = 32 };

enum { LONG_PIECE = 64 << 10 };

struct write_worker {
    struct draft draft;
    struct runs_coder coder;
};

bool writer_open_form(struct writer *writer, int fd, enum stream_kind kind, enum encoding encoding,
                      const struct automaton *automaton, const struct run_options *run,
                      const struct text_form *form, unsigned least_version,
                      struct reparse_error *error) {
    *writer = (struct writer){.encoding = encoding,
                              .live = io_file_size(fd) < 0,
                              .form = form,
                              .jobs = run->jobs,
                              .workers = calloc(run->jobs, sizeof(struct write_worker *))};
    return (writer->workers || fail_memory(error)) &&
           stream_begin_version(&writer->stream, fd, kind, least_version, automaton, run->kernels,
                                error);
}

bool writer_open(struct writer *writer, int fd, enum stream_kind kind, enum encoding encoding,
                 const struct automaton *automaton, const struct run_options *run,
                 struct reparse_error *error) {
    return writer_open_form(writer, fd, kind, encoding, automaton, run, NULL, 1, error);
}

void writer_free(struct writer *writer) {
    for (unsigned i = 0; writer->workers && i < writer->jobs; i++)
        if (writer->workers[i]) {
            free(writer->workers[i]->draft.fields.at);
            runs_coder_free(&writer->workers[i]->coder);
            free(writer->workers[i]);
        }
    free(writer->workers);
    free(writer->gathered.at);
    free(writer->draft.fields.at);
    edge_free(&writer->gathered_out);
}

static void draft_piece(struct draft *draft, enum frame_type type, const struct piece *piece) {
    struct buffer *const fields = draft_begin(draft, type);
    put_number(fields, piece->offset);
    put_number(fields, piece->length);
    put_number(fields, piece->paused);
    put_set(fields, piece->out);
    draft->bulk = piece->text;
    draft->bulk_count = piece->length;
}

static bool is_worth_a_frame(const struct writer *writer, const struct piece *piece,
                             size_t length) {
    return (piece->paused && writer->live) ||
           length >=
               MIN(ARCHIVE_RATIO * (FRAME_OVERHEAD + (size_t)2 * piece->out.count), CHUNK_LIMIT);
}

static bool write_gathered(struct writer *writer, bool paused, struct reparse_error *error) {
    const struct piece piece = {writer->gathered_offset, writer->gathered.at,
                                writer->gathered.count, .out = edge_set(&writer->gathered_out),
                                .paused = paused};
    if (writer->gathered.failed)
        return fail_memory(error);
    if (!piece.length && !paused)
        return true;
    writer->gathered.count = 0;
    draft_piece(&writer->draft, FRAME_EDGE, &piece);
    return writer_put(writer, error);
}

static bool gather(struct writer *writer, const struct piece *piece, struct reparse_error *error) {
    if (!writer->gathered.count)
        writer->gathered_offset = piece->offset;
    buffer_add(&writer->gathered, piece->text, piece->length);
    if (!edge_assign(&writer->gathered_out, piece->out))
        return fail_memory(error);
    return !is_worth_a_frame(writer, piece, writer->gathered.count) ||
           write_gathered(writer, piece->paused, error);
}

/* The form follows the automaton. It waits for the first piece, since a writer that passes on a
 * stream learns it only then. */
static bool write_form(struct writer *writer, struct reparse_error *error) {
    if (writer->stream.frames > 2 || !writer->form || !writer->form->encoding[0])
        return true;
    put_form(draft_begin(&writer->draft, FRAME_FORM), writer->form);
    return writer_put(writer, error);
}

static bool write_end(struct writer *writer, enum verdict verdict, const uint64_t *details,
                      size_t count, struct reparse_error *error) {
    if (!write_form(writer, error) || !write_gathered(writer, false, error))
        return false;
    struct buffer *const fields = draft_begin(&writer->draft, FRAME_END);
    writer->ended = verdict != VERDICT_IDLE;
    put_number(fields, verdict);
    const bool drops = verdict == VERDICT_ACCEPTED && writer->form && writer->form->end > *details;
    for (size_t i = 0; i < count - drops; i++)
        put_number(fields, details[i]);
    if (drops)
        put_dropped(fields, (size_t)(writer->form->end - *details));
    return writer_put(writer, error);
}

bool writer_conclude(struct writer *writer, bool worked, struct reparse_error *error) {
    if (worked)
        return writer->ended || write_end(writer, VERDICT_CONTINUES, NULL, 0, error);
    if (error->code == REPARSE_REJECTED) {
        const uint64_t place[] = {error->offset, error->line, error->column};
        (void)write_end(writer, VERDICT_REJECTED, place, LENGTH(place), error);
    }
    return false;
}

static bool take(void *self, struct task *task, const struct piece *piece,
                 struct reparse_error *error) {
    struct writer *const writer = self;
    struct write_worker **const worker = &writer->workers[task->worker];
    const bool runs = piece->columns && writer->encoding < ENCODING_EDGES;
    if (piece->last) {
        const uint64_t details[] = {piece->offset, piece->steps - 1};
        const bool resumes = writer->form && writer->form->resumes;
        return write_end(writer, resumes ? VERDICT_IDLE : VERDICT_ACCEPTED, details,
                         LENGTH(details), error);
    }
    if (!*worker && !(*worker = calloc(1, sizeof **worker)))
        return fail_memory(error);
    struct draft *const draft = &(*worker)->draft;
    task_phase(task, PHASE_FORMAT);
    draft_piece(draft, runs ? FRAME_RUNS : FRAME_EDGE, piece);
    if (runs)
        put_runs(&draft->fields, &(*worker)->coder, writer->stream.kernels, piece);
    else if (writer->encoding == ENCODING_QUICKEST)
        meter_path(task->meter, PATH_EDGE_FRAMES, piece->length);
    draft_seal(draft, writer->stream.kernels);
    task_phase(task, PHASE_WRITE);
    if (!task_enter(task, STAGE_WRITE) || !write_form(writer, error))
        return false;
    const bool gathering =
        writer->encoding == ENCODING_ARCHIVE &&
        (writer->gathered.count || !is_worth_a_frame(writer, piece, piece->length));
    if (gathering ? !gather(writer, piece, error) : !stream_write(&writer->stream, draft, error))
        return false;
    task_leave(task, STAGE_WRITE);
    return true;
}

struct sink writer_sink(struct writer *writer) {
    return (struct sink){
        take, writer, .detail = writer->encoding < ENCODING_EDGES ? DETAIL_COLUMNS : DETAIL_EDGES,
        .long_piece = writer->encoding == ENCODING_QUICKEST ? LONG_PIECE : 0};
}
