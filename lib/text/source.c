#include "text/source.h"

#include <errno.h>

#include "base/io.h"
#include "pool/meter.h"
#include "text/reading.h"

enum {
    PATIENCE_MS = 50,       /* how long a chunk waits to fill before it goes on as a pause */
    CLAIM_MINIMUM = 1 << 12 /* smaller chunks are not worth reading in parallel */
};

static void claim_memory(struct source *source, size_t size, struct chunk *chunk) {
    const struct origin *const origin = &source->origin;
    const uint64_t at = source->offset - origin->offset;
    const size_t left = (size_t)(origin->size - at);
    for (; !chunk->length && size < left; size++)
        chunk->length =
            characters_whole(source->spelling, origin->memory + origin->position + at, size);
    if ((chunk->last = !chunk->length))
        chunk->length = left;
    chunk->unread = true;
    source->offset += chunk->length;
}

/* A cut in a file is moved back to a character's start by the few bytes before it. The chunks on
 * both sides look at the same bytes, and so agree without waiting for each other. */
enum { CUT_BYTES = 4 };

static size_t bytes_after_cut(const struct source *source, const uint8_t before[CUT_BYTES]) {
    return CUT_BYTES - characters_whole(source->spelling, before, CUT_BYTES);
}

static bool settle_cut(const struct source *source, uint64_t *cut, struct reparse_error *error) {
    uint8_t before[CUT_BYTES];
    if (!source_reread(source, *cut - CUT_BYTES, before, CUT_BYTES, error))
        return false;
    *cut -= bytes_after_cut(source, before);
    return true;
}

/* Claims a place in a file, so that the workers can read in parallel. */
static void claim_place(struct source *source, size_t size, struct chunk *chunk) {
    chunk->length = size - CUT_BYTES;
    chunk->unread = true;
    chunk->starts_at_cut = source->at_cut;
    source->at_cut = chunk->ends_at_cut = true;
    source->ahead.count = source->ahead_from = 0;
    source->offset += chunk->length;
    source->read = source->offset - source->origin.offset;
}

static bool leave_cut(struct source *source, struct chunk *chunk, struct reparse_error *error) {
    if (!source->at_cut)
        return true;
    source->at_cut = false;
    const bool settled = settle_cut(source, &source->offset, error);
    chunk->offset = source->offset;
    source->read = source->offset - source->origin.offset;
    return settled;
}

bool source_fetch(const struct source *source, struct chunk *chunk, struct reparse_error *error) {
    const uint64_t end = chunk->offset + chunk->length;
    if (!chunk->unread)
        return true;
    chunk->unread = false;
    if (chunk->starts_at_cut && !settle_cut(source, &chunk->offset, error))
        return false;
    chunk->length = (size_t)(end - chunk->offset);
    if (!source_reread(source, chunk->offset, chunk->text, chunk->length, error))
        return false;
    if (chunk->ends_at_cut)
        chunk->length -= bytes_after_cut(source, chunk->text + chunk->length - CUT_BYTES);
    return true;
}

static int milliseconds_until(uint64_t deadline) {
    const uint64_t now = clock_now();
    return now < deadline ? (int)((deadline - now) / 1000000) : 0;
}

static bool fill(struct source *source, size_t size, struct chunk *chunk,
                 struct reparse_error *error) {
    const uint64_t deadline = source->seekable ? 0 : clock_now() + PATIENCE_MS * (uint64_t)1000000;
    while (chunk->length < size) {
        const size_t wanted = size - chunk->length;
        const size_t ready = MIN(wanted, source->ahead.count - source->ahead_from);
        if (ready) {
            memcpy(chunk->text + chunk->length, source->ahead.at + source->ahead_from, ready);
            source->ahead_from += ready;
            chunk->length += ready;
            continue;
        }
        if ((chunk->broken = source->fault.code))
            break;
        chunk->last = source->exhausted;
        chunk->paused = !chunk->last && !source->seekable &&
                        !io_ready(source->origin.fd, milliseconds_until(deadline));
        if (chunk->last || chunk->paused)
            break;
        if (source->decoder
                ? !read_converted(source, error)
                : !read_raw(source, chunk->text + chunk->length, wanted, &chunk->length, error))
            return false;
    }
    return true;
}

static bool put_back(struct source *source, const uint8_t *bytes, size_t count) {
    struct buffer *const ahead = &source->ahead;
    if (source->ahead_from < count) {
        const size_t rest = ahead->count - source->ahead_from;
        if (!buffer_room(ahead, count))
            return false;
        memmove(ahead->at + count, ahead->at + source->ahead_from, rest);
        ahead->count = count + rest;
        source->ahead_from = count;
    }
    source->ahead_from -= count;
    if (count)
        memcpy(ahead->at + source->ahead_from, bytes, count);
    return true;
}

/* Ends the text after the chunk's last whole line, or at a pause. */
static void stop_text(struct chunk *chunk) {
    const uint8_t *const end = memrchr(chunk->text, '\n', chunk->length);
    if (!chunk->paused && end)
        chunk->length = (size_t)(end + 1 - chunk->text);
    chunk->last = chunk->paused || end;
}

/* Input that is still open may end all the same: by the caller's wish, or by its silence. */
static void judge_open_input(struct source *source, struct chunk *chunk) {
    const struct pipe_options *const pipe = &source->origin.pipe;
    const uint64_t silence = chunk->paused ? clock_now() - source->last_read : 0;
    if (chunk->length)
        source->after_line = chunk->text[chunk->length - 1] == '\n';
    if (pipe->stop && *pipe->stop) {
        stop_text(chunk);
    } else if (source->timeout && silence >= source->timeout) {
        error_set_system(&source->fault, EAGAIN, "read the text");
        chunk->broken = true;
    } else if (pipe->idle && silence >= pipe->idle && source->after_line &&
               source->ahead_from == source->ahead.count) {
        source->form.resumes = chunk->last = true;
    }
    chunk->paused &= !chunk->last && !chunk->broken;
}

static bool read_chunk(struct source *source, size_t size, struct chunk *chunk,
                       struct reparse_error *error) {
    size_t whole = 0;
    for (; !whole && !chunk->last && !chunk->paused && !chunk->broken; size++) {
        if (!fill(source, size, chunk, error))
            return false;
        whole = chunk->last ? chunk->length
                            : characters_whole(source->spelling, chunk->text, chunk->length);
    }
    if (!put_back(source, chunk->text + whole, chunk->length - whole))
        return fail_memory(error);
    chunk->length = whole;
    if (!source->seekable && !chunk->last && !chunk->broken)
        judge_open_input(source, chunk);
    source->offset += chunk->length;
    const bool reported = source->paused && !whole;
    source->paused = chunk->paused;
    chunk->paused &= !reported;
    return true;
}

bool source_next(struct source *source, size_t size, struct chunk *chunk,
                 struct reparse_error *error) {
    *chunk = (struct chunk){chunk->text, .offset = source->offset};
    if (source->origin.memory && !source->decoder)
        claim_memory(source, size, chunk);
    else if (source_can_reread(source) && size >= CLAIM_MINIMUM &&
             source->offset - source->origin.offset + size < source->origin.size)
        claim_place(source, size, chunk);
    else if (!leave_cut(source, chunk, error) || !read_chunk(source, size, chunk, error))
        return false;
    if (chunk->last)
        source->form.end = source->offset;
    return true;
}

bool source_resume(struct source *source) {
    const bool resumes = source->form.resumes;
    source->form.resumes = source->after_line = false;
    source->paused = true;
    source->form.end = resumes ? 0 : source->form.end;
    return resumes;
}
