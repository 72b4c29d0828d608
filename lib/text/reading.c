#include "text/reading.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/io.h"
#include "pool/meter.h"

enum { RAW_BYTES = 1 << 15 }; /* converted at a time */

void reading_start(struct source *source) {
    struct origin *const origin = &source->origin;
    source->seekable = origin->memory || origin->part;
    if (source->seekable)
        return;
    const off_t position = lseek(origin->fd, 0, SEEK_CUR), size = io_file_size(origin->fd);
    source->seekable = !origin->pipe.head_count && position >= 0 && size > position;
    origin->position = source->seekable ? (uint64_t)position : 0;
    origin->size = source->seekable ? (uint64_t)(size - position) : 0;
    if (source->seekable)
        return;
    source->timeout = io_receive_timeout(origin->fd);
    source->last_read = clock_now();
}

static bool fail_shrunk(struct reparse_error *error) {
    return fail(error, REPARSE_BAD_INPUT,
                "the file shrank while it was being read; parse a copy, or pipe it in");
}

static ssize_t read_at(const struct origin *origin, uint64_t at, uint8_t *to, size_t count) {
    if (origin->memory || origin->part)
        count = (size_t)MIN(count, origin->size - at);
    if (!origin->memory)
        return io_read_at(origin->fd, to, count, origin->position + at);
    memcpy(to, origin->memory + origin->position + at, count);
    return (ssize_t)count;
}

bool source_reread(const struct source *source, uint64_t offset, uint8_t *to, size_t count,
                   struct reparse_error *error) {
    const ssize_t got = read_at(&source->origin, offset - source->origin.offset, to, count);
    if (got < 0)
        return fail_system(error, errno, "read the text");
    return (size_t)got == count || fail_shrunk(error);
}

/* Files of /proc and /sys hold less than they claim, so a short one must also claim less. */
static bool end_file(const struct source *source, struct reparse_error *error) {
    const struct origin *const origin = &source->origin;
    struct stat status;
    if (source->read < origin->size &&
        (origin->part || fstat(origin->fd, &status) ||
         (uint64_t)status.st_size != origin->position + origin->size))
        return fail_shrunk(error);
    if (!origin->part)
        (void)lseek(origin->fd, (off_t)(origin->position + source->read), SEEK_SET);
    return true;
}

bool read_raw(struct source *source, uint8_t *to, size_t count, size_t *length,
              struct reparse_error *error) {
    const struct pipe_options *const pipe = &source->origin.pipe;
    const ssize_t got = source->seekable ? read_at(&source->origin, source->read, to, count)
                                         : io_read_some(source->origin.fd, to, count);
    if (got < 0)
        return fail_system(error, errno, "read the text");
    source->read += (size_t)got;
    source->exhausted = !got;
    *length += (size_t)got;
    if (source->seekable)
        return got || source->origin.memory || end_file(source, error);
    source->last_read = clock_now();
    if (pipe->observe && !pipe->observe(pipe->self, to, (size_t)got, &source->fault))
        source->exhausted = true;
    return true;
}

static void advise_on_fault(struct source *source) {
    char *const message = source->fault.message;
    const size_t length = strlen(message);
    (void)snprintf(message + length, sizeof source->fault.message - length,
                   "; give %s--encoding %s//IGNORE to drop what is not valid",
                   source->overridden ? "" : "the right --encoding, or ", source->form.encoding);
}

/* A fault in the text waits for its place, so that what precedes it counts in any chunks. */
bool reading_convert(struct source *source, const uint8_t *raw, size_t count,
                     struct reparse_error *error) {
    if (source->fault.code)
        return true;
    const bool fed = decoder_feed(source->decoder, raw, count, &source->ahead, &source->fault);
    if (!source->form.marked && decoder_dropped_mark(source->decoder))
        source->form.marked = true;
    if (source->fault.code == REPARSE_BAD_INPUT)
        advise_on_fault(source);
    else if (!fed)
        *error = source->fault;
    return fed || source->fault.code == REPARSE_BAD_INPUT;
}

bool read_converted(struct source *source, struct reparse_error *error) {
    uint8_t raw[RAW_BYTES];
    size_t count = 0;
    source->ahead.count = source->ahead_from = 0;
    return read_raw(source, raw, sizeof raw, &count, error) &&
           reading_convert(source, raw, count, error);
}
