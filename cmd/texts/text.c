#include "text.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "../common/report.h"
#include "base/io.h"
#include "signals.h"
#include "text/packing.h"

static bool prepare(struct text *text) {
    text->head_count = 0;
    if (text->head)
        return true;
    text->heeds_letters = pattern_heeds_letters(text->automaton);
    return (text->head = calloc(1, SMALL_FILE_BYTES + TEXT_PADDING));
}

/* The program that decompresses the text, or NULL. */
static const char *program_for(const struct text *text) {
    const struct packing *const packing =
        text->automaton->settings.exact ? NULL : packing_of(text->head, text->head_count);
    return packing ? packing->program : NULL;
}

void text_hint_encoding(struct text *text) {
    const char *const encoding = text->source.form.encoding;
    if (text->hinted)
        return;
    if ((text->hinted = *encoding && census_is_utf8(&text->census)))
        warn(text->options, text->name, "the text looks like UTF-8, not %s; drop --encoding",
             encoding);
    else if ((text->hinted = !*encoding && census_is_legacy(&text->census, text->head)))
        warn(text->options, text->name,
             "the text is not valid UTF-8 (first at byte %zu), so its letters outside ASCII do not "
             "count as letters; give its encoding, such as --encoding WINDOWS-1252 for Latin-1",
             text->census.first_invalid);
}

static void examine_sample(struct text *text, bool complete) {
    const struct source *const source = &text->source;
    const bool in_doubt = source->origin.encoding ? encoding_is_code_page(source->form.encoding)
                                                  : text->heeds_letters && !source->overridden;
    if (!in_doubt || source->warning || text->automaton->settings.bytes)
        return;
    census_extend(&text->census, text->kernels, text->head, MIN(text->head_count, SAMPLE_BYTES),
                  complete && text->head_count <= SAMPLE_BYTES);
    if (source->origin.encoding || text->options->request.print.style != STYLE_JSON)
        text_hint_encoding(text);
}

bool text_is_coloured(const struct text *text) {
    return text->head && has_colour_codes(text->head, MIN(text->head_count, SAMPLE_BYTES));
}

static bool observe(void *self, const uint8_t *bytes, size_t count, struct reparse_error *error) {
    struct text *const text = self;
    if (!text->busy && (text->busy = count >= BUSY_PIPE_BYTES))
        io_widen_pipe(text->source.origin.fd);
    if (text->head_count < SAMPLE_BYTES) {
        const size_t added = MIN(count, SAMPLE_BYTES - text->head_count);
        memcpy(text->head + text->head_count, bytes, added);
        text->head_count += added;
        if (text->opened)
            examine_sample(text, !count);
    }
    return count || unpacker_finish(&text->unpacker, error);
}

static bool open_source(struct text *text, const char *name, struct origin origin,
                        struct reparse_error *error) {
    origin.encoding = text->options->files.encoding;
    origin.wants_advice = true;
    text->name = name;
    text->census = (struct census){0};
    text->hinted = text->busy = false;
    if (!(text->opened = source_open(&text->source, &origin, text->automaton, error)))
        return false;
    if (text->source.warning)
        warn(text->options, name, "%s", text->source.warning);
    examine_sample(text, origin.memory || text->source.exhausted);
    return true;
}

static bool open_loaded(struct text *text, const char *name, struct reparse_error *error) {
    return open_source(text, name, (struct origin){-1, text->head, .size = text->head_count},
                       error);
}

/* Asking for a byte more shows in the same call that the file ends where it should. */
bool text_load(struct text *text, int fd, size_t size) {
    if (!prepare(text) || pread(fd, text->head, size + 1, 0) != (ssize_t)size)
        return false;
    text->head_count = size;
    return !program_for(text);
}

static bool read_file_head(struct text *text, int fd, size_t wanted) {
    const off_t position = lseek(fd, 0, SEEK_CUR);
    const ssize_t got = position < 0 ? -1 : io_read_at(fd, text->head, wanted, (uint64_t)position);
    text->head_count = (size_t)MAX(got, 0);
    return got >= 0;
}

/* It waits for no more than could be the start of compressed data. */
static bool read_pipe_head(struct text *text, int fd, bool *ended) {
    do {
        const ssize_t got = io_read_some(fd, text->head + text->head_count,
                                         sizeof text->packed_head - text->head_count);
        if (got < 0)
            return false;
        text->head_count += (size_t)got;
        *ended = !got;
    } while (!*ended && !text->automaton->settings.exact &&
             packing_needs_more(text->head, text->head_count));
    return true;
}

static bool open_pipe(struct text *text, const struct input *input, int fd,
                      struct reparse_error *error) {
    const uint64_t idle = input->size > 0 ? 0 : text->options->files.idle;
    /* A line is complete at its line end, so sections would gain nothing there. */
    const struct pipe_options pipe = {
        text->head, text->head_count, observe, text,
        .idle = text->automaton->settings.framing == FRAMING_LINES ? 0 : idle};
    if (!open_source(text, input->name, (struct origin){fd, .pipe = pipe}, error))
        return false;
    if ((text->defers_signals = idle))
        text->source.origin.pipe.stop = signals_defer();
    return true;
}

static bool open_compressed(struct text *text, const struct input *input,
                            struct reparse_error *error) {
    const char *const program = program_for(text);
    const struct slice taken = {text->packed_head, input->size > 0 ? 0 : text->head_count};
    memcpy(text->packed_head, text->head, taken.count);
    text->head_count = 0;
    return unpacker_start(&text->unpacker, program, input->fd, taken, error) &&
           open_pipe(text, input, text->unpacker.text, error);
}

static bool fail_reading(const struct text *text, struct reparse_error *error) {
    const bool advises = errno == EISDIR && text->options->program->bit == REGREP;
    error_set_system(error, errno, "read the text");
    const size_t used = strlen(error->message);
    if (advises)
        (void)snprintf(error->message + used, sizeof error->message - used,
                       "; -r reads the files in a folder");
    return false;
}

/* Standard input is not loaded, since its position has to move as it is read. A file that claims to
 * be empty, as those of /proc do, is read like a pipe. */
bool text_open(struct text *text, const struct input *input, struct reparse_error *error) {
    const bool file = input->size > 0;
    const bool small = file && input->size < SMALL_FILE_BYTES && input->fd != STDIN_FILENO;
    bool ended = false;
    if (text->options->files.idle && text->automaton->settings.framing == FRAMING_WHOLE)
        return fail(error, REPARSE_BAD_REQUEST,
                    "--idle completes a record or an occurrence, and does not go with --whole");
    if (input->loaded)
        return open_loaded(text, input->name, error);
    if (!prepare(text))
        return fail_memory(error);
    if (file ? !read_file_head(text, input->fd, small ? SMALL_FILE_BYTES : SAMPLE_BYTES)
             : !read_pipe_head(text, input->fd, &ended))
        return fail_reading(text, error);
    if (program_for(text))
        return open_compressed(text, input, error);
    if (ended || (small && text->head_count == (size_t)input->size))
        return open_loaded(text, input->name, error);
    return file ? open_source(text, input->name, (struct origin){.fd = input->fd}, error)
                : open_pipe(text, input, input->fd, error);
}

void text_close(struct text *text) {
    source_free(&text->source);
    unpacker_stop(&text->unpacker);
    if (text->defers_signals)
        signals_release();
    text->opened = text->defers_signals = false;
}

void text_free(struct text *text) {
    free(text->head);
    text->head = NULL;
}
